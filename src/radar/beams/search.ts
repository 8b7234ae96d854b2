import { identity, map, type OperatorFunction } from "rxjs";
import type { Beam } from "../filter-clutter.js";
import type { Manifold, RadarSettings } from "../settings.js";
import type { Dwell } from "../stream/dwell.js";
import { preparer } from "../stream/prepared.js";
import type { Pulse } from "../stream/pulse.js";
import { steeredTo, turnResponse } from "./steer.js";

/** Gives each pulse the dwell of a beam that is `change` in sin(azimuth) ahead of the one that it states. */
function turnDwells({ positions }: Manifold, wavelength: number, change: number): OperatorFunction<Pulse, Pulse> {
  const responseFor = preparer(
    ({ antenna }: Dwell) => [antenna],
    ({ antenna }) => antenna && turnResponse(antenna, positions, wavelength, change),
  );
  return map((pulse) => {
    const { dwell } = pulse;
    return dwell ? { ...pulse, dwell: { ...dwell, antenna: responseFor(dwell) } } : pulse;
  });
}

/** The beams that a radar searches: an array's steered ones, or else its only one. */
export function beamsOf(settings: RadarSettings): Beam[] {
  const { manifold } = settings;
  if (!manifold?.beamSines) return [{ settings, prepare: identity }];
  const { axisSine = 0, beamSines } = manifold;
  return beamSines.map((sine) => ({
    settings: steeredTo(settings, manifold, sine),
    prepare: turnDwells(manifold, settings.wavelength, sine - axisSine),
  }));
}
