import { at, type ComplexArray, inner, pack } from "../../math/complex.js";
import { HermitianMatrix } from "../../math/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { clamp, mean, modulo, quantile, sequence, wrap } from "../../math/scalar.js";
import { binOf, rangeAt, type States } from "../maps.js";
import { rowsOf } from "../training.js";
import { dopplerResponse } from "./doppler-response.js";
import { PointRemover } from "./point-remover.js";
import type { Sighting } from "./signature-tests.js";
import { surveyOf } from "./survey.js";

/** Independent cells on each side of an echo that are skipped, and then those that measure the interference. */
const CELLS = { guard: 2, training: 64 };

/** Gates over this multiple of the median, once the profile is allowed for, hold other targets. */
const OUTLIER = 15;

/** Ground weaker than this share of an echo could be what is left of the echo's own sidelobes. */
const LEAST_GROUND = 3e-6;

/** Ground keeps at least this share of its level in the bins beyond a tone's main lobe, on one side or the other. */
const LEAST_FLANK = 0.1;

/** Both streams of one bin, without the strong points and with them less their range sidelobes. */
function cleanedRows(
  states: States,
  bin: number,
  detected: readonly number[],
): { residual: readonly Samples[]; echoes: readonly Samples[] } {
  const rows = rowsOf(states, bin, [0]);
  const delays = [...surveyOf(states).map.delaysIn(bin), ...detected];
  const remover = delays.length > 0 ? PointRemover.over(rows, states.axes.compression) : undefined;
  if (!remover) return { residual: rows, echoes: rows };
  for (const delay of delays) {
    const gate = clamp(Math.round(delay), 0, states.axes.gates - 1);
    if (remover.hasRoomAt(gate)) remover.remove(gate, pack(remover.residual.map((row) => at(row, gate))));
  }
  remover.refit();
  return { residual: remover.residual, echoes: remover.withMainLobes() };
}

/** Whether the bin's background is broad in Doppler or at rest, as ground is and a line of traffic is not. */
function looksLikeGround(states: States, bin: number): boolean {
  const { bins, window } = states.axes;
  const { mainLobe } = dopplerResponse(window, bins);
  const level = (offset: number): number => mean(surveyOf(states).map.row(modulo(bin + offset, bins)));
  return Math.abs(bin - bins / 2) <= mainLobe || Math.max(level(-mainLobe), level(mainLobe)) > LEAST_FLANK * level(0);
}

/** Reads the two states at any cell of one CPI. The `detected` echoes are kept out of the interference. */
export function sightings(
  states: States,
  detected: readonly { gate: number; velocityMps: number }[],
): (gate: number, velocityMps: number) => Sighting {
  const { axes, signatures } = states;
  const stride = axes.compression.independentStride;
  const cleaned = new Map<number, ReturnType<typeof cleanedRows>>();
  const { mainLobe } = dopplerResponse(axes.window, axes.bins);
  const gatesNear = (bin: number): number[] =>
    detected
      .filter(({ velocityMps }) => Math.abs(wrap(binOf(axes, velocityMps) - bin, axes.bins)) < mainLobe)
      .map(({ gate }) => gate);

  return (position, velocityMps) => {
    const { profile } = surveyOf(states);
    const gate = clamp(Math.round(position), 0, axes.gates - 1);
    const bin = modulo(Math.round(binOf(axes, velocityMps)), axes.bins);
    const rows = cleaned.get(bin) ?? cleanedRows(states, bin, gatesNear(bin));
    cleaned.set(bin, rows);
    const noise = signatures.noiseFactor(velocityMps);
    const vectorAt = (streams: readonly Samples[], g: number): ComplexArray =>
      noise.whiten(pack(streams.map((row) => at(row, g))));

    const neighbours = sequence(CELLS.training, (i) => (CELLS.guard + 1 + i) * stride)
      .flatMap((offset) => [gate - offset, gate + offset])
      .filter((g) => g >= 0 && g < axes.gates)
      .map((g) => {
        const vector = vectorAt(rows.residual, g);
        return { vector, level: inner(vector, vector).re / Math.max(1, profile.levels[g] / profile.footprint[gate]) };
      });
    const limit =
      OUTLIER *
      quantile(
        neighbours.map(({ level }) => level),
        0.5,
      );
    const kept = neighbours.filter(({ level }) => level <= limit);
    const interference = new HermitianMatrix(2);
    for (const { vector } of kept) interference.addOuterProduct(vector, 1 / kept.length);

    const echo = vectorAt(rows.echoes, gate);
    const groundPower = interference.element(0, 0).re + interference.element(1, 1).re;
    return {
      rangeM: rangeAt(axes, position),
      velocityMps,
      velocityErrorMps: -axes.velocityStep / 2,
      echo,
      interference,
      cells: Math.max(1, kept.length),
      noise: profile.quiet,
      isOverGround: groundPower > LEAST_GROUND * inner(echo, echo).re && looksLikeGround(states, bin),
    };
  };
}
