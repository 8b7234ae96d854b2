import { InputError } from "../../support/input-error.js";
import { isAttributesFile } from "../bytes/archive.js";
import { damaged, MOST_LOADED_BYTES } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import { type ByteSource, CHUNK_BYTES } from "../bytes/source.js";
import { firstZipName, isZip, zipEntries, type ZipMember, zipMembers } from "../bytes/zip.js";
import { Contents } from "./contents.js";
import { NPY_MARK, npyArray } from "./npy.js";
import type { ArrayFormat, StoredArray } from "./stored-array.js";

const ENDING = ".npy";

/** A zip of `.npy` files, unless they only accompany a SigMF recording. */
function holdsArrays(archive: ByteSource): boolean {
  try {
    const names = zipEntries(archive).map(({ name }) => name);
    if (names.some((name) => name.endsWith(".sigmf-meta"))) return false;
    if (names.some((name) => name.endsWith(ENDING))) return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  // The directory may be damaged or missing.
  return firstZipName(archive).endsWith(ENDING);
}

function memberArray(member: ZipMember, name: string): StoredArray | string {
  const what = `${member.name} in the .npz file`;
  try {
    if (!hasMark(member.skim(), NPY_MARK)) throw damaged(what, "it does not start as a .npy file does");
    const found = npyArray(member, name, what);
    // What is not numbers is never opened, so damage that made it look so would go unseen.
    if (typeof found === "string" && member.size <= CHUNK_BYTES) member.open();
    return found;
  } catch (error) {
    // A header can be wrong because the archive is damaged, which the checksum tells.
    if (member.size <= MOST_LOADED_BYTES) member.open();
    throw error;
  }
}

export const npz: ArrayFormat = {
  recognises: (source) => isZip(source) && holdsArrays(source),
  read(source) {
    const contents = new Contents();
    for (const member of zipMembers(source)) {
      if (isAttributesFile(member.name)) continue;
      const isArray = member.name.endsWith(ENDING);
      const name = isArray ? member.name.slice(0, -ENDING.length) : member.name;
      const found = isArray ? memberArray(member, name) : "file";
      if (typeof found === "string") contents.addOther(name, found);
      else contents.addArray(found);
    }
    return contents.asFile("numpy .npz");
  },
};
