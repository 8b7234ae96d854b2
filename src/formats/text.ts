import { TextDecoder } from "@exodus/bytes/encoding.js";
import { detect } from "chardet";
import { checkArgument } from "../support/arguments.js";
import { InputError, naming } from "../support/input-error.js";

export const SCENARIO_LIMITS = { bytes: 2 << 20, depth: 32, aliases: 10_000 };

/** chardet takes about 0.2 s for each megabyte, so it is given a sample of about twice this. */
const BLOCK_BYTES = 4096;
/** chardet is sure of UTF-8 only after four characters beyond ASCII. With fewer, English comments tip it to Latin-1. */
const COPIES = 4;
const LAST_ASCII = 0x7f;

/** Copies of the first stretch that goes beyond ASCII, which is where encodings differ. No character is cut. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const first = bytes.findIndex((byte) => byte > LAST_ASCII);
  const start = first < 0 ? 0 : first - (first % BLOCK_BYTES);
  let end = start + 2 * BLOCK_BYTES;
  while (bytes[end] > LAST_ASCII) end++;
  const stretch = bytes.subarray(start, end);
  return new Uint8Array(COPIES * stretch.length).map((_, i) => stretch[i % stretch.length]);
}

const notText = (): InputError =>
  new InputError("this is a binary file, not text; check that it is the right one, or save it as UTF-8");

function decode(content: ArrayBufferView | ArrayBuffer): string {
  const isView = ArrayBuffer.isView(content);
  const bytes = isView
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : new Uint8Array(content);
  try {
    return new TextDecoder(detect(sampleOf(bytes))!).decode(bytes);
  } catch {
    // There is no decoder for a few of chardet's answers, such as UTF-32.
    throw notText();
  }
}

/** A file's text, with \n line ends and plain spaces, and without the marks that may open and close it. */
export function decodeText(content: Uint8Array | string): string {
  const text = typeof content === "string" ? content : decode(content);
  if (text.includes("\0")) throw notText();
  // DOS programs may end a text file with Ctrl-Z.
  const body = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return body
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

/** A kind of file that the library reads. `key` is the argument that names it, and `example` a name to suggest. */
interface FileKind {
  kind: string;
  bytes: number;
  key: string;
  example: string;
}

/** Checks a caller's content and its name, and names the file in the errors of `read`. */
export function readContent<T>(content: Uint8Array | string, name: string, file: FileKind, read: () => T): T {
  checkContent(content, "give the file's text, or its bytes as a Uint8Array");
  checkArgument(typeof name === "string", file.key, name, `give the name of the file, such as "${file.example}"`);
  naming(name, () => checkSize(content.length, file.bytes, file.kind));
  return naming(name, read);
}

/** V8 gives a fault's position, or else quotes the text from this many characters before it. */
const JSON_CONTEXT = 10;

function faultOffset(text: string, message: string): number {
  const [, token, ellipsis, context] = /^Unexpected token '(.)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (token) return ellipsis ? text.indexOf(context) + JSON_CONTEXT : text.indexOf(token);
  return Number(/at position (\d+)/.exec(message)?.[1] ?? text.length);
}

/** `otherFix` is what the user can do instead of correcting the file. */
export function parseJson(content: Uint8Array | string, otherFix: string): unknown {
  const text = decodeText(content);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const line = text.slice(0, faultOffset(text, message)).split("\n").length;
    const cause = message.replace(/\s+/g, " ");
    throw new InputError(`this is not valid JSON (${cause}); correct it, or ${otherFix}`, { line });
  }
}
