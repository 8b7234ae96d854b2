import { type ByteSource, concatenate, inMemory } from "./source.js";

/** Reads a costly source in whole blocks, and keeps the `mostBlocks` that were used last. */
export function cachingBlocks(source: ByteSource, blockBytes: number, mostBlocks: number): ByteSource {
  // A map keeps the order of insertion, so its first key is the stalest.
  const blocks = new Map<number, Uint8Array>();
  const blockAt = (start: number): Uint8Array => {
    const block = blocks.get(start) ?? source.read(start, Math.min(blockBytes, source.size - start));
    blocks.delete(start);
    blocks.set(start, block);
    if (blocks.size > mostBlocks) blocks.delete(blocks.keys().next().value!);
    return block;
  };
  return {
    size: source.size,
    read(offset, length) {
      const past = Math.min(offset + length, source.size);
      const skipped = offset % blockBytes;
      const parts: ByteSource[] = [];
      for (let start = offset - skipped; start < past; start += blockBytes) parts.push(inMemory(blockAt(start)));
      return concatenate(parts).read(skipped, length);
    },
  };
}
