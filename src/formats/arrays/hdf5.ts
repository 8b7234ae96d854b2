import { lazy } from "../../support/memo.js";
import { checkLoadable, damaged } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import type { ByteSource } from "../bytes/source.js";
import { checkDepth, Contents } from "./contents.js";
import { elementBytes, elementCount } from "./elements.js";
import { openDataset } from "./hdf5-dataset.js";
import { type Ask, bytesFrom, loadLibrary, withHdf5 } from "./hdf5-library.js";
import { checkWhole, HDF5_FILE, superblockOffset } from "./hdf5-superblock.js";
import { cellPaths, CLASSES, elementOf, MATLAB_GROUPS, matlabKind, type Metadata } from "./hdf5-types.js";
import { typeName } from "./numbers.js";
import type { ArrayFormat } from "./stored-array.js";

/** The first MAT 7.3 files call themselves 7.0. */
const MATLAB_OPENINGS = ["MATLAB 7.3 MAT-file", "MATLAB 7.0 MAT-file"];
/** HDF5's types of object. */
const OBJECTS = { group: 0, dataset: 1, datatype: 2 };

interface Listing {
  source: ByteSource;
  ask: Ask;
  isMatlab: boolean;
  contents: Contents;
  cells(): Map<string, string>;
}

/** A group or dataset. Its name is not its path where a cell refers to it. */
interface Member {
  path: string;
  name: string;
  depth: number;
}

const isMatlabFile = (source: ByteSource): boolean => MATLAB_OPENINGS.some((opening) => hasMark(source, opening));

/** MATLAB stores a cell array, and each field of a struct array, as references. */
function addCells(listing: Listing, { path, name, depth }: Member, { size, total_size: count }: Metadata): void {
  checkLoadable(size * count, name, "save the pulses as one array");
  const references = bytesFrom(size * count, (address) =>
    listing.ask("get_dataset_data", path, null, null, null, address),
  );
  listing.contents.addElements(name, count, (contents, index) => {
    const target = listing.cells().get(references.subarray(index * size, (index + 1) * size).join());
    if (target) addMember({ ...listing, contents }, { path: target, name, depth: depth + 1 });
  });
}

function addDataset(listing: Listing, member: Member): void {
  const { source, ask, isMatlab, contents } = listing;
  const { path, name } = member;
  const metadata = ask("get_dataset_metadata", path);
  if (isMatlab && metadata.type === CLASSES.reference) return addCells(listing, member, metadata);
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
  if (ask("get_symbolic_link", path) !== null) return "link";
  const { filename } = ask("get_external_link", path);
  return filename === undefined ? undefined : "link to another file";
}

function addMember(listing: Listing, member: Member): void {
  const { ask, isMatlab, contents } = listing;
  const { path, name, depth } = member;
  checkDepth(depth);
  if (MATLAB_GROUPS.includes(path)) return;
  const otherKind = linkKind(ask, path) ?? (isMatlab ? matlabKind(ask, path) : undefined);
  if (otherKind) return contents.addOther(name, otherKind);
  const type = ask("get_type", path);
  if (type === OBJECTS.group) addGroup(listing, member);
  else if (type === OBJECTS.dataset) addDataset(listing, member);
  else if (type === OBJECTS.datatype) contents.addOther(name, "datatype");
  else throw damaged(HDF5_FILE, `${name} is listed but cannot be found`);
}

function addGroup(listing: Listing, { path, name, depth }: Member): void {
  if (depth > 0) listing.contents.visit();
  for (const link of listing.ask("get_names", path || "/", false))
    addMember(listing, { path: `${path}/${link}`, name: name ? `${name}.${link}` : link, depth: depth + 1 });
}

/** MAT 7.3 too, which is HDF5 after a block of text. */
export const hdf5: ArrayFormat = {
  recognises: (source) => isMatlabFile(source) || superblockOffset(source) !== undefined,
  load: loadLibrary,
  read(source) {
    checkWhole(source);
    const isMatlab = isMatlabFile(source);
    const contents = new Contents(isMatlab ? "MAT 7.3" : "HDF5");
    const root = { path: "", name: "", depth: 0 };
    withHdf5(source, (ask) => addGroup({ source, ask, isMatlab, contents, cells: lazy(() => cellPaths(ask)) }, root));
    return contents;
  },
};
