import { damaged, MOST_LOADED_BYTES } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import { type ByteSource, CHUNK_BYTES } from "../bytes/source.js";
import { isZip, type ZipMember, zipMembers, zipNames } from "../bytes/zip.js";
import { Contents } from "./contents.js";
import { NPY_MARK, npyArray } from "./npy.js";
import type { ArrayFormat, StoredArray } from "./stored-array.js";

const ENDING = ".npy";

/** A zip of `.npy` files, unless they only accompany a SigMF recording. */
function holdsArrays(archive: ByteSource): boolean {
  const names = zipNames(archive);
  return names.some((name) => name.endsWith(ENDING)) && !names.some((name) => name.endsWith(".sigmf-meta"));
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
    const contents = new Contents("numpy .npz");
    for (const member of zipMembers(source)) {
      const isArray = member.name.endsWith(ENDING);
      const name = isArray ? member.name.slice(0, -ENDING.length) : member.name;
      const found = isArray ? memberArray(member, name) : "file";
      if (typeof found === "string") contents.addOther(name, found);
      else contents.addArray(found);
    }
    return contents;
  },
};
