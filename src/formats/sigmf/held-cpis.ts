import type { DroppedCpi } from "../../radar/stream/whole-cpis.js";
import type { Stretch, Timing } from "./timeline.js";

/** A CPI that every stream holds whole. */
export interface HeldCpi {
  cpi: number;
  startS: number;
  /** Its first sample in each stream. */
  stored: number[];
}

function wholeCpis(stretches: Stretch[], timing: Timing): Map<number, { stored: number; startS: number }> {
  const { samplesPerPulse, pulsesPerCpi, prf } = timing;
  const size = pulsesPerCpi * samplesPerPulse;
  const cpis = new Map();
  for (const { place, stored, length, startS } of stretches) {
    for (let cpi = Math.ceil(place / size); (cpi + 1) * size <= place + length; cpi++) {
      const pulsesIn = cpi * pulsesPerCpi - Math.floor(place / samplesPerPulse);
      cpis.set(cpi, { stored: stored + cpi * size - place, startS: startS + pulsesIn / prf });
    }
  }
  return cpis;
}

/** The CPIs in which a gap begins or ends. */
function damagedCpis(stretches: Stretch[], size: number): [number, string][] {
  return stretches.flatMap(({ place, gap }, i) => {
    const before = stretches[i - 1];
    const edges = before ? [before.place + before.length, place] : [place];
    return edges.filter((edge) => edge % size !== 0).map((edge): [number, string] => [Math.floor(edge / size), gap]);
  });
}

/** The CPIs that all of the streams hold, and those that a gap in any of them has damaged. */
export function heldCpis(streams: Stretch[][], timing: Timing): { held: HeldCpi[]; dropped: DroppedCpi[] } {
  const wholes = streams.map((stretches) => wholeCpis(stretches, timing));
  const held = [...wholes[0]]
    .filter(([cpi]) => wholes.every((whole) => whole.has(cpi)))
    .map(([cpi, { startS }]) => ({ cpi, startS, stored: wholes.map((whole) => whole.get(cpi)?.stored as number) }));
  const size = timing.pulsesPerCpi * timing.samplesPerPulse;
  const damaged = new Map(streams.flatMap((stretches) => damagedCpis(stretches, size)));
  const dropped = [...damaged].map(([cpi, reason]) => ({ cpi, reason })).sort((a, b) => a.cpi - b.cpi);
  return { held, dropped };
}
