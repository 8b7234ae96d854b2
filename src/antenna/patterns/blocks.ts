import { significant } from "../../math/scalar.js";
import { nameList } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import type { SampledPattern } from "./sampled-pattern.js";

/** Joins the parts of a block's name, such as FEKO's configuration and request. Any one part picks the block. */
export const NAME_SEPARATOR = "/";

type Block = Pick<SampledPattern, "frequencyHz" | "name">;

export interface BlockChoice {
  /** A block's number from 0, or its name. */
  block?: number | string;
  /** Hertz. */
  frequency?: number;
}

export const frequencyText = (frequencyHz: number): string => `${significant(frequencyHz / 1e9, 6)} GHz`;

/** Such as "1 (Port2/FF)". */
export function blockLabel(blocks: readonly Block[], index: number): string {
  const { name } = blocks[index];
  return name ? `${index} (${name})` : String(index);
}

function namedBlocks(blocks: readonly Block[], wanted: string): number[] {
  const plain = (name: string): string => name.replace(/\s/g, "").toLowerCase();
  const where = (matches: (name: string) => boolean): number[] =>
    blocks.flatMap(({ name }, index) => (name && matches(plain(name)) ? [index] : []));
  const whole = where((name) => name === plain(wanted));
  const found = whole.length > 0 ? whole : where((name) => name.split(NAME_SEPARATOR).includes(plain(wanted)));
  if (found.length > 0) return found;
  const names = [...new Set(blocks.flatMap(({ name }) => name ?? []))];
  const fix = names.length > 0 ? `use one of ${nameList(names)}, or` : "its blocks have no names, so give";
  throw new InputError(`the file has no block named "${wanted}"; ${fix} a number from 0 to ${blocks.length - 1}`);
}

/**
 * The blocks that fit a choice equally well, in the file's order: the one with that number, or those of that name
 * at the nearest frequency. With no frequency to go by, it is that of the first.
 */
export function fittingBlocks(blocks: readonly Block[], { block, frequency }: BlockChoice): number[] {
  if (typeof block === "number") {
    if (block < blocks.length) return [block];
    throw new InputError(`the file has no block ${block}; give a number from 0 to ${blocks.length - 1}`);
  }
  const named = block === undefined ? [...blocks.keys()] : namedBlocks(blocks, block);
  const distance = (index: number): number => {
    const { frequencyHz } = blocks[index];
    return frequencyHz === null || frequency === undefined ? Infinity : Math.abs(frequencyHz - frequency);
  };
  const nearest = named.reduce((best, index) => (distance(index) < distance(best) ? index : best));
  return named.filter((index) => blocks[index].frequencyHz === blocks[nearest].frequencyHz);
}

/** Says which of several equally fitting blocks is used. `setting` is the key or flag that picks one. */
export function tieNote(blocks: readonly Block[], tied: readonly number[], used: number, setting: string): string {
  const { frequencyHz } = blocks[used];
  const where = frequencyHz === null ? "with no stated frequency" : `at ${frequencyText(frequencyHz)}`;
  const others = tied.filter((index) => index !== used).map((index) => blockLabel(blocks, index));
  return `using block ${blockLabel(blocks, used)} of its ${tied.length} blocks ${where}; ${setting} can pick ${nameList(others)} instead`;
}

export const frequencyCount = (blocks: readonly Pick<Block, "frequencyHz">[]): number =>
  new Set(blocks.flatMap(({ frequencyHz }) => frequencyHz ?? [])).size;
