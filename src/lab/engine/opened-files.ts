import { type ByteSource, readingAhead } from "../../formats/bytes/source.js";
import { checkSize } from "../../formats/text.js";
import { InputError } from "../../support/input-error.js";
import { baseName } from "../edit.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export const identities = (files: File[]): unknown =>
  files.map(({ name, size, lastModified }) => [name, size, lastModified]);

export const named = (files: File[], path: string): File | undefined =>
  files.find(({ name }) => name === baseName(path));

export const NOT_OPEN = "this file is not open in the lab; add it with Open files";

export const notOpen = (path: string): InputError => new InputError(NOT_OPEN, { file: path });

export const sourceOf = (file: File): ByteSource =>
  readingAhead(
    file.size,
    (offset, length) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(offset, offset + length))),
  );

export function bytesOf(file: File, limit: number, kind: string): Uint8Array {
  checkSize(file.size, limit, kind);
  return sourceOf(file).read(0, file.size);
}
