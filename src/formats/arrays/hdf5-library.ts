import { InputError } from "../../support/input-error.js";
import { damaged } from "../bytes/faults.js";
import type { ByteSource } from "../bytes/source.js";
import { hasSharedWriter, HDF5_FILE } from "./hdf5-superblock.js";

/** The HDF5 C library, as h5wasm compiles it. It sees only a file system in memory, never the machine's. */
export type Library = Awaited<typeof import("h5wasm").ready>;

/** The library's functions on an open file, less that first argument. */
type Calls = {
  [Name in keyof Library]: Library[Name] extends (file: bigint, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Result
    : never;
};

/** Makes one call on an open file, and throws if the library reports a fault. */
export type Ask = <Name extends keyof Calls>(name: Name, ...rest: Parameters<Calls[Name]>) => ReturnType<Calls[Name]>;

type Transfer = (stream: unknown, heap: Int8Array, at: number, length: number, position: number) => number;

type MountedFile = { usedBytes: number; stream_ops: { read?: Transfer } };

/** The parts of Emscripten's file system that its published types leave out. */
interface FileSystem {
  streams: ({ node: unknown; stream_ops: { write?: Transfer } } | null)[];
  createFile(folder: string, name: string, properties: object, canRead: boolean, canWrite: boolean): MountedFile;
  ErrnoError: new (code: number) => Error;
  close(stream: unknown): void;
  unlink(path: string): void;
}

const MOUNTED_NAME = "arrays.h5";
const STANDARD_ERROR = 2;
/** As the lowest and highest versions of the format: whichever the library takes by default. */
const ANY_VERSION = -1;

/** Emscripten's EIO. */
const READ_ERROR = 29;
/** In SWMR mode the library rereads a block whose checksum is wrong, and doubles its wait each time, for years. */
const MOST_REREADS = 20;

let loaded: Library | undefined;
/** What the library has written to its standard error. Many of its calls report a fault in no other way. */
let complaints = "";

const fileSystemOf = (library: Library): FileSystem => library.FS as unknown as FileSystem;

/** It is megabytes long, so it is loaded only for a file that needs it. */
export async function loadLibrary(): Promise<void> {
  if (loaded) return;
  const library = await (await import("h5wasm")).ready;
  const stream = fileSystemOf(library).streams[STANDARD_ERROR]!;
  const write: Transfer = (_, heap, at, length) => {
    complaints += new TextDecoder().decode(heap.slice(at, at + length));
    return length;
  };
  stream.stream_ops = { ...stream.stream_ops, write };
  loaded = library;
}

/** The library lists the calls that failed, outermost first, so the last is nearest the cause. */
function complaintError(): InputError {
  if (complaints.includes("external raw data file"))
    return new InputError("the HDF5 file keeps these values in another file; save them in the HDF5 file itself");
  if (complaints.includes("already open for write"))
    return new InputError(
      "the HDF5 file was never closed by the program that wrote it; once that has ended, run `h5clear -s` on a copy, or save it again",
    );
  const causes = [...complaints.matchAll(/^ +#\d+: .*?\(\): ([ -~]+)/gm)];
  return damaged(HDF5_FILE, `the HDF5 library says "${causes.at(-1)?.[1] ?? "it cannot be read"}"`);
}

/** Shows `source` to the library as a file, and returns what takes it away again. */
function mount(library: Library, source: ByteSource, onFailure: (error: unknown) => void): () => void {
  const files = fileSystemOf(library);
  const node = files.createFile("/", MOUNTED_NAME, {}, true, false);
  const read: Transfer = (_, heap, at, length, position) => {
    try {
      const bytes = position < source.size ? source.read(position, length) : new Uint8Array(0);
      new Uint8Array(heap.buffer).set(bytes, at);
      return bytes.length;
    } catch (error) {
      // Any other error would pass through the library, and leave it half way through a call.
      onFailure(error);
      throw new files.ErrnoError(READ_ERROR);
    }
  };
  node.usedBytes = source.size;
  node.stream_ops = { ...node.stream_ops, read };
  return () => {
    // After a fault the library may never close the file.
    for (const stream of files.streams) if (stream?.node === node) files.close(stream);
    files.unlink(`/${MOUNTED_NAME}`);
    node.stream_ops.read = undefined;
  };
}

/** Opens the file in place for as long as `use` runs, so that nothing needs closing later. */
export function withHdf5<T>(source: ByteSource, use: (ask: Ask) => T): T {
  const library = loaded;
  if (!library)
    throw new InputError(
      "HDF5 and MAT 7.3 files need a reader that loads on demand; open a recording with openRecordingAsync, and convert a far field with `dpca pattern FILE --convert FILE.ffd`",
    );
  let readFailure: unknown;
  const isShared = hasSharedWriter(source);
  const readsAt = new Map<number, number>();
  const read = (offset: number, length: number): Uint8Array => {
    if (isShared) readsAt.set(offset, (readsAt.get(offset) ?? 0) + 1);
    if (readsAt.get(offset)! > MOST_REREADS) throw damaged(HDF5_FILE, "a checksum does not match");
    return source.read(offset, length);
  };
  const checked = <R>(call: () => R): R => {
    complaints = "";
    readsAt.clear();
    try {
      const result = call();
      if (!readFailure && !complaints) return result;
    } catch {
      // What the library throws says less than its complaints do.
    }
    throw readFailure ?? complaintError();
  };
  const access = isShared ? library.H5F_ACC_SWMR_READ : library.H5F_ACC_RDONLY;
  const unmount = mount(library, { size: source.size, read }, (error) => (readFailure = error));
  try {
    const file = checked(() => library.open(`/${MOUNTED_NAME}`, access, false, ANY_VERSION, ANY_VERSION));
    try {
      return use((name, ...rest) =>
        checked(() => Reflect.apply(library[name] as () => never, library, [file, ...rest])),
      );
    } finally {
      checked(() => library.close_file(file));
    }
  } finally {
    unmount();
  }
}

/** The `size` bytes that `fill` writes at an address in the library's memory. */
export function bytesFrom(size: number, fill: (address: bigint) => void): Uint8Array {
  const library = loaded!;
  const address = library._malloc(size);
  if (address === 0) throw damaged(HDF5_FILE, "it needs more memory than the HDF5 library has");
  try {
    fill(BigInt(address));
    return library.HEAPU8.slice(address, address + size);
  } finally {
    library._free(address);
  }
}
