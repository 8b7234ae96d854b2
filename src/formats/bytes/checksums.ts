import { BYTE_VALUES } from "./fields.js";

/** Bit-reversed, as gzip and zip use it. */
const CRC_POLYNOMIAL = 0xedb88320;
const BYTE_BITS = 8;
const LOW_BYTE = 0xff;
const WORD_BYTES = 4;

/** What a byte adds to the remainder when `following` more bytes come after it. */
function remainders(following: number): Int32Array {
  return Int32Array.from({ length: BYTE_VALUES }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < BYTE_BITS * (following + 1); bit++)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    return remainder;
  });
}

let crcTables: Int32Array[] | undefined;

/** Carries on from `previous`, the CRC-32 of the bytes before these. Takes a word at a time, for speed. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  crcTables ??= Array.from({ length: WORD_BYTES }, (_, following) => remainders(following));
  const [fourth, third, second, first] = crcTables;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wholeWordBytes = bytes.length - (bytes.length % WORD_BYTES);
  let crc = ~previous;
  for (let i = 0; i < wholeWordBytes; i += WORD_BYTES) {
    const word = crc ^ view.getInt32(i, true);
    const lowHalf = first[word & LOW_BYTE] ^ second[(word >>> BYTE_BITS) & LOW_BYTE];
    const highHalf = third[(word >>> (2 * BYTE_BITS)) & LOW_BYTE] ^ fourth[word >>> (3 * BYTE_BITS)];
    crc = lowHalf ^ highHalf;
  }
  for (let i = wholeWordBytes; i < bytes.length; i++) crc = fourth[(crc ^ bytes[i]) & LOW_BYTE] ^ (crc >>> BYTE_BITS);
  return ~crc >>> 0;
}

const ADLER_MODULUS = 65_521;
/** Bytes that can be summed before the sums outgrow 31 bits. */
const ADLER_RUN = 2048;

/** The checksum that closes a zlib stream. */
export function adler32(bytes: Uint8Array): number {
  let sum = 1;
  let sumOfSums = 0;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const past = Math.min(start + ADLER_RUN, bytes.length);
    for (let i = start; i < past; i++) {
      sum += bytes[i];
      sumOfSums += sum;
    }
    sum %= ADLER_MODULUS;
    sumOfSums %= ADLER_MODULUS;
  }
  return sumOfSums * BYTE_VALUES ** 2 + sum;
}
