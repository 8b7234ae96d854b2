import { expect, test } from "vitest";
import { parseScenario, readScenarioFile } from "../../src/formats/scenario-file.js";

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const named = (...parts) => readScenarioFile(bytes("seed: 1\r\nname: ", ...parts, "\r\n"));
const hex = (digits) => Buffer.from(digits, "hex");

// The bytes are from Python's codecs.
test.each([
  ["저속 표적", "cp949", "c0fabcd320c7a5c0fb"],
  ["트럭", "cp949", "c6aeb7b0"],
  ["レーダー", "shift_jis", "838c815b835f815b"],
  ["低速目標", "shift_jis", "92e191ac96da9557"],
  ["くるま", "shift_jis", "82ad82e982dc"],
  ["雷达", "gbk", "c0d7b4ef"],
  ["慢速目标", "gbk", "c2fdcbd9c4bfb1ea"],
  ["Грузовик", "cp1251", "c3f0f3e7eee2e8ea"],
  ["РЛС", "cp1251", "d0cbd1"],
])("%s in %s gets a warning", (_word, _encoding, digits) => {
  expect(named(hex(digits)).warnings).toEqual([expect.stringMatching(/^line 2: .*save .* as UTF-8/)]);
});

test.each([
  ["é, °, µ, ü", "e92c20b02c20b52c20fc"],
  ["„Größe“, „groß“", "844772f6df65932c208467726fdf93"],
  ["«\u00a0été\u00a0» çà", "aba0e974e9a0bb20e7e0"],
  ["“café…”", "93636166e98594"],
  ["±½° Ø¼ 5 µm²", "b1bdb020d8bc203520b56db2"],
  ["ação þýðing hääyö", "61e7e36f20fefdf0696e672068e4e479f6"],
])("%s in Windows-1252 gets none", (text, digits) => {
  const { data, warnings } = named(hex(digits));
  expect([data.name, warnings]).toEqual([text.replaceAll("\u00a0", " "), []]);
});

test("sound UTF-8 gets none", () => expect(named("저속 РЛС 雷达 Café „groß“ ±5°").warnings).toEqual([]));

test.each(["Café", "저속 표적", "10 µs"])("a stray byte is named, and leaves %s intact", (name) => {
  const { data, warnings } = named(name, "\n# 12", [0xb0]);
  expect([data.name, warnings]).toEqual([name, [expect.stringMatching(/^line 3: a byte is not UTF-8/)]]);
});

test.each([
  ["CafÃ©", /^line 2: .*encoded twice/],
  ["a â€“ b", /^line 2: .*encoded twice/],
  ["Caf\uFFFD\n# \uFFFD", /^line 2: .*U\+FFFD.*See also line 3\.$/],
])("%j gets a warning", (name, message) => expect(named(name).warnings).toEqual([expect.stringMatching(message)]));

test("an error on a garbled line names the encoding", () => {
  const content = bytes("frequency: 10 GHz\nplatform: { depression: 12", hex("a1c6"), " }");
  expect(() => parseScenario(content)).toThrow(/line 2: platform.depression: .*cp949/);
});
