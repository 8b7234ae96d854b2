/** Windows-1252 where it differs from Latin-1, from 0x80. Node 20's own decoder treats the two alike. */
const OWN_CHARACTERS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const FIRST_OWN = 0x80;

/** The body of a character class: whatever a byte above 0x7F reads as. */
export const HIGH_BYTE = `${OWN_CHARACTERS}\u0080-\u00ff`;

/** What the bytes 0x80 to 0xBF read as, which continue a character in UTF-8. */
const TRAIL = `[${OWN_CHARACTERS}\u0080-\u00bf]`;
/** One character of UTF-8, as Windows-1252 shows its two, three or four bytes. */
const UTF8_CHARACTER = `(?:[Â-ß]${TRAIL}|[à-ï]${TRAIL}{2}|[ð-ô]${TRAIL}{3})`;
const UTF8_RUN = new RegExp(`${UTF8_CHARACTER}+`, "g");
/**
 * Real text can be valid UTF-8 by chance, as the end of „groß“ is. A run is convincing if it has two characters, or starts
 * as Latin, Greek or Cyrillic letters, symbols and emoji do.
 */
const CONVINCING = new RegExp(`^(?:[Â-ÅÎÏÐÑâïð]|${UTF8_CHARACTER}{2})`);

export function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder("latin1").decode(bytes);
  return latin1.replace(/[\u0080-\u009f]/g, (control) => OWN_CHARACTERS[control.charCodeAt(0) - FIRST_OWN]);
}

function byteOf(character: string): number {
  const own = OWN_CHARACTERS.indexOf(character);
  return own < 0 ? character.charCodeAt(0) : FIRST_OWN + own;
}

/** The stretches of Windows-1252 text that are very probably UTF-8, such as Ã© for é. */
export const utf8RunsIn = (text: string): string[] =>
  (text.match(UTF8_RUN) ?? []).filter((run) => CONVINCING.test(run));

/** The text with all that could be UTF-8 turned to spaces, which leaves the stray bytes. */
export const withoutUtf8 = (text: string): string => text.replace(UTF8_RUN, " ");

/** The text with all that could be UTF-8 read as UTF-8. */
export function withUtf8Restored(text: string): string {
  const decoder = new TextDecoder();
  return text.replace(UTF8_RUN, (run) => decoder.decode(Uint8Array.from(run, byteOf)));
}
