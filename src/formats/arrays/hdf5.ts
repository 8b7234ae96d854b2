import { damaged } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import type { ByteSource } from "../bytes/source.js";
import type { ArrayFormat } from "./array-format.js";
import { Contents } from "./contents.js";
import { elementBytes, elementCount } from "./elements.js";
import { openDataset } from "./hdf5-dataset.js";
import { type Ask, HDF5_FILE, loadLibrary, withHdf5 } from "./hdf5-library.js";
import { MATLAB_GROUPS, matlabKind } from "./hdf5-matlab.js";
import { checkWhole, superblockOffset } from "./hdf5-superblock.js";
import { elementOf } from "./hdf5-types.js";
import { checkDepth } from "./limits.js";
import { typeName } from "./numbers.js";

/** The first MAT 7.3 files call themselves 7.0. */
const MATLAB_OPENINGS = ["MATLAB 7.3 MAT-file", "MATLAB 7.0 MAT-file"];

interface Listing {
  source: ByteSource;
  ask: Ask;
  isMatlab: boolean;
  contents: Contents;
}

const isMatlabFile = (source: ByteSource): boolean => MATLAB_OPENINGS.some((opening) => hasMark(source, opening));
const pathOf = (links: readonly string[]): string => `/${links.join("/")}`;

function addDataset({ source, ask, isMatlab, contents }: Listing, path: string, name: string): void {
  const metadata = ask((library, file) => library.get_dataset_metadata(file, path));
  const { shape, chunks } = metadata;
  const element = elementOf(metadata);
  if (typeof element === "string") return contents.addOther(name, element);
  if (!shape) return contents.addOther(name, "empty");
  // The library would give zeros for the files that it cannot see.
  if (metadata.virtual_sources) return contents.addOther(name, "virtual dataset");
  const sizes = [...shape, elementCount(shape) * elementBytes(element)];
  if (!sizes.every(Number.isSafeInteger)) throw damaged(HDF5_FILE, `${name}'s shape is impossible`);
  contents.addArray({
    name,
    shape: isMatlab ? shape.toReversed() : shape,
    type: typeName(element.type, element.isComplex),
    isComplex: element.isComplex,
    isFirstAxisFastest: isMatlab,
    open: () => openDataset(source, { name, path, shape, chunks, element }),
  });
}

/** Links are not followed: what a soft one names is listed in its own place. */
function linkKind(ask: Ask, path: string): string | undefined {
  if (ask((library, file) => library.get_symbolic_link(file, path)) !== null) return "link";
  const { filename } = ask((library, file) => library.get_external_link(file, path));
  return filename === undefined ? undefined : "link to another file";
}

function addMember(listing: Listing, links: readonly string[]): void {
  const { ask, isMatlab, contents } = listing;
  const path = pathOf(links);
  const name = links.join(".");
  if (MATLAB_GROUPS.includes(path)) return;
  const otherKind = linkKind(ask, path) ?? (isMatlab ? matlabKind(ask, path) : undefined);
  if (otherKind) return contents.addOther(name, otherKind);
  const type = ask((library, file) => library.get_type(file, path));
  const { H5G_GROUP, H5G_DATASET, H5G_TYPE } = ask((library) => library);
  if (type === H5G_GROUP) addGroup(listing, links);
  else if (type === H5G_DATASET) addDataset(listing, path, name);
  else if (type === H5G_TYPE) contents.addOther(name, "datatype");
  else throw damaged(HDF5_FILE, `${name} is listed but cannot be found`);
}

function addGroup(listing: Listing, links: readonly string[]): void {
  checkDepth(links.length);
  if (links.length > 0) listing.contents.visit();
  const members = listing.ask((library, file) => library.get_names(file, pathOf(links), false));
  for (const member of members) addMember(listing, [...links, member]);
}

/** MAT 7.3 too, which is HDF5 after a block of text. */
export const hdf5: ArrayFormat = {
  recognises: (source) => isMatlabFile(source) || superblockOffset(source) !== undefined,
  load: loadLibrary,
  read(source) {
    checkWhole(source);
    const isMatlab = isMatlabFile(source);
    const contents = new Contents();
    withHdf5(source, (ask) => addGroup({ source, ask, isMatlab, contents }, []));
    return contents.asFile(isMatlab ? "MAT 7.3" : "HDF5");
  },
};
