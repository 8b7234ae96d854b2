import type { Manifold, RadarSettings } from "../stream/settings.js";
import type { Dwell } from "../stream/dwell.js";
import { preparer } from "../stream/prepared.js";
import { steeredTo, turnResponse } from "./beam-steering.js";

/** One beam's settings, and what gives a pulse or a map that beam's dwell. */
export interface Beam {
  settings: RadarSettings;
  turn<Value extends { dwell?: Dwell }>(value: Value): Value;
}

export const onlyBeam = (settings: RadarSettings): Beam => ({ settings, turn: (value) => value });

/** To a beam that is `change` in sin(azimuth) ahead of the one that the dwell states. */
function turner({ positions }: Manifold, wavelength: number, change: number): Beam["turn"] {
  const responseFor = preparer(
    ({ antenna }: Dwell) => [antenna],
    ({ antenna }) => antenna && turnResponse(antenna, positions, wavelength, change),
  );
  return (value) => {
    const { dwell } = value;
    return dwell ? { ...value, dwell: { ...dwell, antenna: responseFor(dwell) } } : value;
  };
}

/** The beams that a radar searches: an array's steered ones, or else its only one. */
export function beamsOf(settings: RadarSettings): Beam[] {
  const { manifold } = settings;
  if (!manifold?.beamSines) return [onlyBeam(settings)];
  const { axisSine = 0, beamSines } = manifold;
  return beamSines.map((sine) => ({
    settings: steeredTo(settings, manifold, sine),
    turn: turner(manifold, settings.wavelength, sine - axisSine),
  }));
}
