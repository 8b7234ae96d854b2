import { InputError } from "../../support/input-error.js";
import { checkLoadable } from "../bytes/faults.js";
import { roundUp } from "../bytes/fields.js";
import { type ByteSource, cachingBlocks, CHUNK_BYTES, concatenate, inMemory, readingAhead } from "../bytes/source.js";
import { elementBytes, elementCount, type ElementType, packedElements } from "./elements.js";
import { type Ask, bytesFrom, withHdf5 } from "./hdf5-library.js";
import type { ReadElements } from "./stored-array.js";

/** A box within an array. */
interface Hyperslab {
  corner: number[];
  lengths: number[];
}

/** The boxes that cover a run of elements in C's order, one after another. There are under two for each axis. */
export function hyperslabsOf(shape: readonly number[], first: number, count: number): Hyperslab[] {
  const strides = shape.map((_, axis) => elementCount(shape.slice(axis + 1)));
  const past = first + count;
  const slabs: Hyperslab[] = [];
  let at = first;
  while (at < past) {
    const corner = strides.map((stride, axis) => Math.floor(at / stride) % shape[axis]);
    const outer = strides.findIndex((stride) => at % stride === 0 && at + stride <= past);
    const lengths = shape.map((length, axis) => {
      if (axis !== outer) return axis < outer ? 1 : length;
      return Math.min(length - corner[axis], Math.floor((past - at) / strides[axis]));
    });
    slabs.push({ corner, lengths });
    at += elementCount(lengths);
  }
  return slabs;
}

/** A numeric dataset, with its shape and chunks in HDF5's order. */
interface Dataset {
  name: string;
  path: string;
  shape: number[];
  chunks: number[] | null;
  element: ElementType;
}

/** The filters that are undone. N-bit is not among them, since its signed values would come back without their sign. */
const FILTERS = { deflate: 1, shuffle: 2, fletcher32: 3, szip: 4, scaleOffset: 6 };
const MOST_BLOCK_BYTES = 128 * CHUNK_BYTES;
/** Up to twice as many are held, until the cache turns over. */
const MOST_CACHED_BYTES = 256 * CHUNK_BYTES;
/** Enough for each of many channels to keep its own place in the array. */
const MOST_CACHED_BLOCKS = 64;
const FIX = "save it again with gzip compression and automatic chunks, or with neither";

function checkFilters(source: ByteSource, { name, path }: Dataset): void {
  const filters = withHdf5(source, (ask) => ask("get_dataset_filters", path));
  const unread = filters.find(({ id }) => !Object.values(FILTERS).includes(id));
  if (unread)
    throw new InputError(`${name} is packed with the ${unread.name || unread.id} filter, which is not read; ${FIX}`);
}

function slabBytes(ask: Ask, { path, element }: Dataset, { corner, lengths }: Hyperslab): Uint8Array {
  // A scalar has no axes to select along.
  const selection = (values: number[]): bigint[] | null => (values.length > 0 ? values.map(BigInt) : null);
  const steps = lengths.map(() => 1);
  return bytesFrom(elementCount(lengths) * elementBytes(element), (address) =>
    ask("get_dataset_data", path, selection(lengths), selection(corner), selection(steps), address),
  );
}

/** The dataset's elements, end to end. Each read must be of whole elements, and opens the file. */
function flattened(source: ByteSource, dataset: Dataset): ByteSource {
  const width = elementBytes(dataset.element);
  return {
    size: elementCount(dataset.shape) * width,
    read(offset, length) {
      const slabs = hyperslabsOf(dataset.shape, offset / width, length / width);
      const parts = withHdf5(source, (ask) => slabs.map((slab) => inMemory(slabBytes(ask, dataset, slab))));
      return concatenate(parts).read(0, length);
    },
  };
}

/** A run as long as a whole layer of chunks, so that reading in order unpacks each chunk about once. */
function blockBytesOf({ shape, element }: Dataset, chunks: number[]): number {
  const outer = chunks.findIndex((length) => length > 1);
  const layer = outer < 0 ? 1 : chunks[outer] * elementCount(shape.slice(outer + 1));
  const layerBytes = Math.max(1, layer) * elementBytes(element);
  return Math.min(roundUp(CHUNK_BYTES, layerBytes), MOST_BLOCK_BYTES);
}

export function openDataset(source: ByteSource, dataset: Dataset): ReadElements {
  const { name, chunks, element } = dataset;
  const flat = flattened(source, dataset);
  if (!chunks) return packedElements(readingAhead(flat.size, flat.read), element);
  checkLoadable(elementCount(chunks) * elementBytes(element), `each chunk of ${name}`, FIX);
  checkFilters(source, dataset);
  const blockBytes = blockBytesOf(dataset, chunks);
  const mostBlocks = Math.min(MOST_CACHED_BLOCKS, Math.floor(MOST_CACHED_BYTES / blockBytes));
  return packedElements(cachingBlocks(flat, blockBytes, mostBlocks), element);
}
