import { InputError } from "../support/input-error.js";
import { checkArgument } from "../support/arguments.js";
import {
  codePageDoubt,
  doubleEncodingDoubt,
  type Doubt,
  isMostlyUtf8,
  lostCharacterDoubt,
  strayByteDoubt,
} from "./garbled-text.js";
import { decodeWindows1252, withUtf8Restored } from "./windows-1252.js";

export const SCENARIO_LIMITS = { bytes: 2 << 20, depth: 32, aliases: 10_000 };

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // UTF-16 without a mark shows as a zero in every other byte of its first characters.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return "utf-16be";
  return "utf-8";
}

/** Undefined for bytes that are neither UTF-16 nor valid UTF-8. */
function decodeUnicode(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** With \n line ends, and without the marks that may open and close a file. */
function withPlainLines(text: string): string {
  if (text.includes("\0")) throw new InputError("this is a binary file, not text; check that it is the right one");
  // DOS programs may end a text file with Ctrl-Z.
  const body = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return body
    .replace(/^(\uFEFF|ï»¿)+/, "")
    .replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)));
}

interface Decoded {
  text: string;
  /** Looks for signs that the text is not what its author wrote. */
  doubt(): Doubt | undefined;
}

function decode(content: Uint8Array | string): Decoded {
  if (typeof content === "string") {
    const text = withPlainLines(content);
    return { text, doubt: () => lostCharacterDoubt(text) ?? doubleEncodingDoubt(text) ?? codePageDoubt(text) };
  }
  const unicode = decodeUnicode(content);
  if (unicode !== undefined) {
    const text = withPlainLines(unicode);
    return { text, doubt: () => lostCharacterDoubt(text) ?? doubleEncodingDoubt(text) };
  }
  const western = withPlainLines(decodeWindows1252(content));
  if (isMostlyUtf8(western)) return { text: withUtf8Restored(western), doubt: () => strayByteDoubt(western) };
  return { text: western, doubt: () => codePageDoubt(western) };
}

const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u202f]/g, " ");

/** Text from UTF-8, UTF-16 or Windows-1252 bytes, with \n line ends and plain spaces. */
export const decodeText = (content: Uint8Array | string): string => withPlainSpaces(decode(content).text);

/** As `decodeText`, with any reason to think that the text was decoded wrongly, now or before it was saved. */
export function decodeWithDoubt(content: Uint8Array | string): { text: string; doubt?: Doubt } {
  const { text, doubt } = decode(content);
  return { text: withPlainSpaces(text), doubt: doubt() };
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
