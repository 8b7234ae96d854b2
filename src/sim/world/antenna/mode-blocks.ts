import type { ModeName } from "../../../antenna/feeds/feed.js";
import {
  type BlockChoice,
  blockLabel,
  fittingBlocks,
  frequencyCount,
  frequencyText,
  tieNote,
} from "../../../antenna/patterns/blocks.js";
import { checkPattern } from "../../../antenna/patterns/check-pattern.js";
import { peakPower, type SampledPattern } from "../../../antenna/patterns/sampled-pattern.js";
import { power, subtract } from "../../../math/complex.js";
import { fromDb } from "../../../math/scalar.js";

/** A pattern that is within this of its peak on the axis has a beam there, as TE11 has and the higher modes have not. */
const AXIAL_BEAM_DB = -6;

/** The blocks that earlier modes have taken, from this file or any other. */
export type TakenBlocks = ReadonlyMap<ModeName, SampledPattern>;

function hasAxialBeam({ samples }: SampledPattern): boolean {
  const nearestDeg = samples.reduce((least, { thetaDeg }) => Math.min(least, thetaDeg), Infinity);
  const onAxis = samples.filter(({ thetaDeg }) => thetaDeg === nearestDeg);
  return peakPower(onAxis) > fromDb(AXIAL_BEAM_DB) * peakPower(samples);
}

/** By content, since one file may be named by two paths. */
function isSameBlock({ samples: ours }: SampledPattern, { samples: theirs }: SampledPattern): boolean {
  return (
    ours.length === theirs.length &&
    ours.every(({ x, y }, i) => power(subtract(x, theirs[i].x)) + power(subtract(y, theirs[i].y)) === 0)
  );
}

/**
 * The block of a file that stands for a mode. Of several that fit the choice, it is the first that no other mode has
 * taken and that looks like the mode on the axis. The notes say how it was chosen, and any doubt that it is this mode's.
 */
export function chooseModeBlock(
  blocks: readonly SampledPattern[],
  mode: ModeName,
  choice: BlockChoice,
  taken: TakenBlocks,
): { index: number; notes: string[] } {
  const fitting = fittingBlocks(blocks, choice);
  for (const index of fitting) checkPattern(blocks[index], `sets[${index}]`);
  const takerOf = (index: number): ModeName | undefined =>
    [...taken].find(([, block]) => isSameBlock(block, blocks[index]))?.[0];
  const free = fitting.filter((index) => !takerOf(index));
  const looksRight = (index: number): boolean => hasAxialBeam(blocks[index]) === (mode === "te11");
  // Blocks with no stated frequency may be one port's band, which the next mode must not walk along.
  const index =
    free.find(looksRight) ?? (blocks[fitting[0]].frequencyHz === null ? fitting[0] : (free[0] ?? fitting[0]));

  const { frequencyHz } = blocks[index];
  const setting = `antenna.feed.block.${mode}`;
  const name = mode.toUpperCase();
  const taker = takerOf(index);
  const notes: string[] = [];
  if (frequencyHz !== null && frequencyCount(blocks) > 1)
    notes.push(`using ${frequencyText(frequencyHz)} of its ${frequencyCount(blocks)} frequencies`);
  if (fitting.length > 1) notes.push(`${name} is ${tieNote(blocks, fitting, index, setting)}`);
  if (taker)
    notes.push(
      `${taker.toUpperCase()} and ${name} both take block ${blockLabel(blocks, index)}, so mixing them moves no phase centre; give ${name} its own file, or its own block with ${setting}`,
    );
  else if (mode !== "te11" && hasAxialBeam(blocks[index]))
    notes.push(`${name} should have a null along +z, but this pattern has a beam there; check the file and ${setting}`);
  return { index, notes };
}

/** The shares of a block's frequency, either way, at which its port is also kept. */
const BAND_STEPS = [0.01, 0.025, 0.05, 0.075, 0.1];

/** The same port at other frequencies: the first at or beyond each step, or else the farthest. */
export function neighbouringBlocks(
  blocks: readonly SampledPattern[],
  index: number,
): { block: SampledPattern; frequencyHz: number }[] {
  const { name, frequencyHz: own } = blocks[index];
  if (!own) return [];
  const namesakes = blocks.filter((block) => block.name === name);
  const at = (frequencyHz: number): SampledPattern[] => namesakes.filter((block) => block.frequencyHz === frequencyHz);
  // Unnamed ports come in the same order at each frequency.
  const rank = at(own).indexOf(blocks[index]);
  const known = namesakes.flatMap(({ frequencyHz }) => (frequencyHz && at(frequencyHz)[rank] ? frequencyHz : []));
  const kept = [-1, 1].flatMap((side) => {
    const outward = known.filter((each) => side * (each - own) > 0).sort((a, b) => side * (a - b));
    return BAND_STEPS.flatMap((step) => outward.find((each) => side * (each / own - 1) >= step) ?? outward.slice(-1));
  });
  const neighbours = [...new Set(kept)].map((frequencyHz) => ({ block: at(frequencyHz)[rank], frequencyHz }));
  for (const { block } of neighbours) checkPattern(block, `sets[${blocks.indexOf(block)}]`);
  // A mode radiates nothing below its cut-off.
  return neighbours.filter(({ block }) => peakPower(block.samples) > 0);
}
