import { textOf } from "../bytes/fields.js";
import { type Ask, bytesFrom } from "./hdf5-library.js";
import { CLASSES } from "./hdf5-types.js";

/** Where MATLAB keeps the insides of cells and objects. */
const CELLS_GROUP = "/#refs#";
export const MATLAB_GROUPS = [CELLS_GROUP, "/#subsystem#"];

const CLASS_ATTRIBUTE = "MATLAB_class";
const MOST_CLASS_BYTES = 1024;
const READ_CLASSES = /^(double|single|u?int\d+|struct|cell)$/;
const OTHER_CLASSES = new Map([
  ["char", "text"],
  ["logical", "booleans"],
  ["function_handle", "function"],
]);

function classOf(ask: Ask, path: string): string | undefined {
  const metadata = ask((library, file) => library.get_attribute_metadata(file, path, CLASS_ATTRIBUTE));
  const { type, vlen: isVariableLength, size, total_size: count } = metadata;
  if (type !== CLASSES.string || isVariableLength || count !== 1 || size > MOST_CLASS_BYTES) return undefined;
  const bytes = ask((library, file) =>
    bytesFrom(library, size, (address) => library.get_attribute_data(file, path, CLASS_ATTRIBUTE, address)),
  );
  return textOf(bytes);
}

/** The path of each cell's contents, by the bytes of a reference to it. The library would search the file for each. */
export function cellPaths(ask: Ask): Map<string, string> {
  const names = ask((library, file) => library.get_names(file, CELLS_GROUP, false));
  const paths = names.map((name) => `${CELLS_GROUP}/${name}`);
  return new Map(
    paths.map((path) => [ask((library, file) => library.create_object_reference(file, path)).join(), path]),
  );
}

/** What a MAT 7.3 variable is, unless it is numbers, cells or a struct. Text, objects and empty arrays are stored as integers. */
export function matlabKind(ask: Ask, path: string): string | undefined {
  const attributes = ask((library, file) => library.get_attribute_names(file, path));
  if (attributes.includes("MATLAB_sparse")) return "sparse matrix";
  if (attributes.includes("MATLAB_empty")) return "empty";
  const name = attributes.includes(CLASS_ATTRIBUTE) ? classOf(ask, path) : undefined;
  if (name === undefined || READ_CLASSES.test(name)) return undefined;
  return OTHER_CLASSES.get(name) ?? "object";
}
