// Signs that text was decoded wrongly. A file does not name its code page, so these can only raise a doubt.
import { HIGH_BYTE, utf8RunsIn, withoutUtf8 } from "./windows-1252.js";

/** A reason to think that some lines do not read as their author wrote them. */
export interface Doubt {
  /** One-based, in order, and never empty. */
  lines: number[];
  /** The cause and the fix. */
  reason: string;
}

const HIGH_RUN = new RegExp(`[${HIGH_BYTE}]+`, "g");
/** What may open or close a Western word. */
const PUNCTUATION = /[\u00a0„“”‘’«»‹›–—…¿¡•]/;
const ACCENTED = "[À-ÖØ-öø-ÿŠŒŽšœžŸ]";
const HAS_ACCENTED = new RegExp(ACCENTED);
/** Symbols that Western text does not put against an accented letter. */
const ALOOF = "[ƒˆ‰˜•¢£¤¥¦§¨¬¯±¶¸¼½¾÷]";

/** In order: bytes that Windows-1252 lacks; Shift-JIS katakana; cp949's or GBK's degree sign; half of a double byte. */
const TELLTALE = new RegExp(
  ["[\u0081\u008d\u008f\u0090\u009d]", "ƒ.ƒ", "\\d ?¡[Æã]", `(?!Ø)${ACCENTED}${ALOOF}|${ALOOF}${ACCENTED}`].join("|"),
);

/** Western text seldom has so many high bytes in a row, inside a word or as a word of their own, or so many kinds. */
const FOREIGN_RUN = { inWord: 4, alone: 3, kinds: 3 };

function isForeignRun(line: string, start: number, end: number): boolean {
  let first = start;
  let last = end - 1;
  while (first <= last && PUNCTUATION.test(line[first])) first++;
  while (last > first && PUNCTUATION.test(line[last])) last--;
  const core = line.slice(first, last + 1);
  if (core.includes("\u00a0") || new Set(core).size < FOREIGN_RUN.kinds) return false;
  const isInWord = /\p{L}/u.test(line.charAt(first - 1) + line.charAt(last + 1));
  const isShortWord = !isInWord && HAS_ACCENTED.test(core);
  return core.length >= (isShortWord ? FOREIGN_RUN.alone : FOREIGN_RUN.inWord);
}

/** Whether Windows-1252 text looks like the bytes of another code page. */
function isForeign(line: string): boolean {
  if (TELLTALE.test(line)) return true;
  for (const run of line.matchAll(HIGH_RUN)) if (isForeignRun(line, run.index, run.index + run[0].length)) return true;
  return false;
}

/** Whether bytes that are not valid UTF-8, read here as Windows-1252, are UTF-8 but for a few. */
export function isMostlyUtf8(text: string): boolean {
  const utf8Bytes = utf8RunsIn(text).join("").length;
  if (utf8Bytes === 0) return false;
  const rest = withoutUtf8(text);
  const strayBytes = (rest.match(HIGH_RUN) ?? []).join("").length;
  return utf8Bytes >= strayBytes || !isForeign(text);
}

function doubtWhere(text: string, isSuspect: (line: string) => boolean, reason: string): Doubt | undefined {
  const lines = text.split("\n").flatMap((line, i) => (isSuspect(line) ? [i + 1] : []));
  return lines.length > 0 ? { lines, reason } : undefined;
}

/** For mostly UTF-8 bytes, read here as Windows-1252. */
export const strayByteDoubt = (text: string): Doubt | undefined =>
  doubtWhere(
    text,
    (line) => withoutUtf8(line).search(HIGH_RUN) >= 0,
    "a byte is not UTF-8 as the rest of the file is, and was read as Windows-1252; retype that character and save the file as UTF-8",
  );

export const codePageDoubt = (text: string): Doubt | undefined =>
  doubtWhere(
    text,
    isForeign,
    "the text was read as Windows-1252, but looks like another encoding, such as cp949, Shift-JIS, GBK or cp1251; reopen the file in its own encoding and save it as UTF-8",
  );

export const doubleEncodingDoubt = (text: string): Doubt | undefined =>
  doubtWhere(
    text,
    (line) => utf8RunsIn(line).length > 0,
    "the text looks like UTF-8 that was encoded twice, which turns é into Ã©; retype it and save the file as UTF-8",
  );

export const lostCharacterDoubt = (text: string): Doubt | undefined =>
  doubtWhere(
    text,
    (line) => line.includes("\uFFFD"),
    "the text holds U+FFFD, which marks a character lost in an earlier conversion; retype it and save the file as UTF-8",
  );

/** Further lines that a warning lists. */
const MOST_LISTED = 5;

/** `line 3: cause; fix.`, with any further lines after it. */
export function describeDoubt({ lines, reason }: Doubt): string {
  const [first, ...others] = lines;
  const sentence = `line ${first}: ${reason}.`;
  if (others.length === 0) return sentence;
  const listed = others.slice(0, MOST_LISTED).join(", ");
  const unlisted = others.length > MOST_LISTED ? ` and ${others.length - MOST_LISTED} more` : "";
  return `${sentence} See also ${others.length === 1 ? "line" : "lines"} ${listed}${unlisted}.`;
}
