import type { ByteSource } from "../bytes/source.js";
import type { ArrayFile } from "./stored-array.js";

/** A kind of file that holds arrays. */
export interface ArrayFormat {
  /** By content. It holds for a damaged file too, so that `read` can say what is wrong. */
  recognises(source: ByteSource): boolean;
  /** Loads any code that `read` needs. */
  load?(): Promise<void>;
  read(source: ByteSource): ArrayFile;
}
