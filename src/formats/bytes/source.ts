import { firstPassing } from "../../math/numerics/search.js";
import { Memo } from "../../support/memo.js";

/** A file, or a stretch of one, that is read in pieces. */
export interface ByteSource {
  size: number;
  /** Fewer bytes come back only at the end. */
  read(offset: number, length: number): Uint8Array;
}

/** The files that a recording may name: those beside it, or those in its archive. */
export type Folder = (name: string) => ByteSource | undefined;

/** Gives the hexadecimal SHA-512 of a source. */
export type Digest = (source: ByteSource) => string;

export const inMemory = (bytes: Uint8Array): ByteSource => ({
  size: bytes.length,
  read: (offset, length) => bytes.subarray(offset, offset + length),
});

/** Bytes that may be compressed, so that a header is cheaper to read than the whole. */
export interface Packed {
  /** For reading headers in order: unverified, and unpacked no further than it is read. */
  skim(): ByteSource;
  /** Verified, and fit to be read in any order. */
  open(): ByteSource;
}

export const uncompressed = (source: ByteSource): Packed => ({ skim: () => source, open: () => source });

export function slice(source: ByteSource, start: number, size: number): ByteSource {
  const available = Math.max(0, Math.min(size, source.size - start));
  return {
    size: available,
    read: (offset, length) => source.read(start + offset, Math.max(0, Math.min(length, available - offset))),
  };
}

/** Sources, end to end. */
export function concatenate(parts: readonly ByteSource[]): ByteSource {
  if (parts.length === 1) return parts[0];
  const starts = [0];
  for (const part of parts) starts.push(starts[starts.length - 1] + part.size);
  const size = starts[parts.length];
  return {
    size,
    read(offset, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      let filled = 0;
      const first = firstPassing(0, parts.length - 1, (part) => starts[part + 1] > offset);
      for (let part = first; filled < bytes.length && part < parts.length; part++) {
        const piece = parts[part].read(offset + filled - starts[part], bytes.length - filled);
        bytes.set(piece, filled);
        filled += piece.length;
      }
      return bytes;
    },
  };
}

/** One mebibyte. */
export const CHUNK_BYTES = 1 << 20;

/** What is read after a jump, since the next read may jump too. */
const PAGE_BYTES = 1 << 12;

/** Serves small reads from chunks that `readChunk` fetches, so that a long file is never in memory whole. */
export function readingAhead(size: number, readChunk: ByteSource["read"]): ByteSource {
  let start = 0;
  let chunk: Uint8Array = new Uint8Array(0);
  return {
    size,
    read(offset, length) {
      if (offset < start || offset + length > start + chunk.length) {
        const isNext = offset >= start && offset <= start + chunk.length + PAGE_BYTES;
        const wanted = Math.max(length, isNext ? CHUNK_BYTES : PAGE_BYTES);
        const left = Math.max(0, size - offset);
        chunk = readChunk(offset, Math.min(wanted, left));
        start = offset;
      }
      return chunk.subarray(offset - start, offset - start + length);
    },
  };
}

/** Reads a costly source in whole blocks, and keeps at least the `capacity` that were used last. */
export function cachingBlocks(source: ByteSource, blockBytes: number, capacity: number): ByteSource {
  const blocks = new Memo<ByteSource>(capacity);
  const blockAt = (start: number): ByteSource =>
    blocks.get(start, () => inMemory(source.read(start, Math.min(blockBytes, source.size - start))));
  return {
    size: source.size,
    read(offset, length) {
      const past = Math.min(offset + length, source.size);
      const skipped = offset % blockBytes;
      const parts: ByteSource[] = [];
      for (let start = offset - skipped; start < past; start += blockBytes) parts.push(blockAt(start));
      return concatenate(parts).read(skipped, length);
    },
  };
}
