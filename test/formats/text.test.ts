import { expect, test } from "vitest";
import { decodeText, parseJson } from "../../src/formats/text.js";

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};
const SHORT = "frequency: 10 GHz\nantenna: { array: { elements: 2 } }\n";
const PROSE = "# The radar is on the aircraft and the target is in the centre of the beam, moving to the north.\n";
const TABLE = "12.5,90,0.25,-0.5\n".repeat(2000);

test.each(Object.entries(ENCODINGS))("%s is read, with one character beyond ASCII anywhere", (_, encode) => {
  for (const before of [SHORT, PROSE + SHORT, TABLE])
    for (const line of ["", "platform: { depression: 12° }\n", "radar: { pulseWidth: 10 µs }", "name: Café\n"])
      expect(decodeText(encode(before + line))).toBe(before + line);
});

test.each([0, 1, 2])("long UTF-8 is read wherever its characters fall (%d)", (shift) => {
  const text = "#".repeat(shift) + "저속표적 ".repeat(2000);
  expect(decodeText(Buffer.from(text))).toBe(text);
});

test("an ArrayBuffer is read", () => expect(decodeText(new TextEncoder().encode("12°").buffer as never)).toBe("12°"));

test("UTF-32 is refused, with the fix", () => {
  const wide = Uint32Array.from(SHORT, (character) => character.charCodeAt(0));
  expect(() => decodeText(new Uint8Array(wide.buffer))).toThrow(/save it as UTF-8/);
});

test.each([
  ["[\nx,\n1]", 2],
  [`[${'"one",\n'.repeat(9)}x,\n${"2,\n".repeat(9)}3]`, 10],
  ['{\n"a": 1,\n}\n\n', 3],
  ['{\n"a":\n', 3],
])("a fault in JSON is given its line (%#)", (text, line) => {
  expect(() => parseJson(text, "copy it again")).toThrow(`line ${line}: this is not valid JSON`);
});
