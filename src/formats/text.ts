import { InputError } from "../support/input-error.js";
import { checkArgument } from "../support/arguments.js";

export const SCENARIO_LIMITS = { bytes: 2 << 20, depth: 32, aliases: 10_000 };

/** Windows-1252 where it differs from Latin-1, from 0x80. Node 20's own decoder treats the two alike. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // UTF-16 without a mark shows as a zero in every other byte of its first characters.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return "utf-16be";
  return "utf-8";
}

/** Text from UTF-8, UTF-16 or Windows-1252 bytes, with \n line ends and plain spaces. */
export function decodeText(content: Uint8Array | string): string {
  let text: string;
  if (typeof content === "string") text = content;
  else {
    const encoding = encodingOf(content);
    try {
      text = new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(content);
    } catch {
      text = new TextDecoder("latin1")
        .decode(content)
        .replace(/[\u0080-\u009f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
    }
  }
  // DOS programs may end a text file with Ctrl-Z.
  if (text.endsWith("\u001a")) text = text.slice(0, -1);
  if (text.includes("\0")) throw new InputError("this is a binary file, not text; check that it is the right one");
  return text
    .replace(/^(\uFEFF|ï»¿)+/, "")
    .replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)))
    .replace(/[\u00a0\u202f]/g, " ");
}

/** Refuses a caller's argument that is not a file's text or bytes. */
export function checkContent(content: unknown, fix: string): void {
  const isBytes = ArrayBuffer.isView(content) || Object.prototype.toString.call(content) === "[object ArrayBuffer]";
  checkArgument(typeof content === "string" || isBytes, "content", content, fix);
}

export function checkSize(bytes: number, limit: number, kind: string): void {
  const megabytes = (count: number): string => `${Math.ceil(count / 2 ** 20)} MB`;
  if (bytes > limit)
    throw new InputError(
      `the file is ${megabytes(bytes)}, and the limit for a ${kind} is ${megabytes(limit)}; check that it is the right one, or trim it`,
    );
}
