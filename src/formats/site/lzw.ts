const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const CODE_BITS = { least: 9, most: 12 };
const BYTE_BITS = 8;

/**
 * Decodes at most `size` bytes of LZW (TIFF 6.0, section 13).
 * geotiff's own decoder is several times slower, and follows a damaged code until memory runs out.
 * Every string in the table has already been written, so the table holds only where it starts and its length.
 */
export function decodeLzw(input: Uint8Array, size: number): ArrayBuffer {
  const output = new Uint8Array(size);
  const starts = new Uint32Array(1 << CODE_BITS.most);
  const lengths = new Uint32Array(1 << CODE_BITS.most);
  let free = FIRST_FREE;
  let width = CODE_BITS.least;
  let bits = 0;
  let held = 0;
  let read = 0;
  let written = 0;
  while (written < size) {
    for (; held < width && read < input.length; held += BYTE_BITS) bits = (bits << BYTE_BITS) | input[read++];
    if (held < width) break;
    held -= width;
    const code = (bits >>> held) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_FREE;
      width = CODE_BITS.least;
      continue;
    }
    if (code >= free) throw new RangeError("an LZW code is not in its table");
    const start = written;
    if (code < CLEAR) output[written++] = code;
    else for (let i = starts[code], end = i + lengths[code]; i < end; i++) output[written++] = output[i];
    if (free === starts.length) continue;
    // The next entry is this string and the first byte of the one that follows it.
    starts[free] = start;
    lengths[free++] = written - start + 1;
    if (free === 1 << width && width < CODE_BITS.most) width++;
  }
  return output.buffer.slice(0, written);
}
