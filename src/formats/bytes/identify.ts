import { latin1 } from "./fields.js";
import type { ByteSource } from "./source.js";
import { isTar } from "./tar.js";

/** Enough of a file's start that samples do not pass for text. */
const OPENING_BYTES = 4096;

interface Kind {
  description: string;
  /** Matches the opening bytes, as one character each. Each pins about 32 bits or more, so that samples seldom match. */
  opening: RegExp;
  /** The command that unpacks it, where it is an archive that is not read. */
  unpack?: string;
}

/* eslint-disable no-control-regex -- magic numbers are made of control characters */
const KINDS: Kind[] = [
  { description: "a gzip archive", opening: /^\x1f\x8b\x08[\0-\x1f][^]{4}[\0\x02\x04]/ },
  { description: "a bzip2 archive", opening: /^BZh[1-9](1AY&SY|\x17rE8P\x90)/, unpack: "bzip2 -d" },
  { description: "an xz archive", opening: /^\xfd7zXZ\0/, unpack: "xz -d" },
  { description: "a zstd archive", opening: /^\x28\xb5\x2f\xfd/, unpack: "zstd -d" },
  { description: "an LZ4 archive", opening: /^\x04\x22\x4d\x18/, unpack: "lz4 -d" },
  { description: "a 7z archive", opening: /^7z\xbc\xaf\x27\x1c/, unpack: "7z x" },
  { description: "a rar archive", opening: /^Rar!\x1a\x07/, unpack: "unrar x" },
  { description: "an Excel workbook", opening: /^PK\x03\x04[^]*xl\/(workbook|worksheets|_rels)/ },
  { description: "a PyTorch file", opening: /^PK\x03\x04[^]*\/data\.pkl/ },
  { description: "a zip archive", opening: /^PK(\x03\x04|\x05\x06)/ },
  { description: "an old Excel or Word file", opening: /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/ },
  { description: "a PNG image", opening: /^\x89PNG\r\n\x1a\n/ },
  { description: "a JPEG image", opening: /^\xff\xd8\xff[\xe0\xe1][^]{2}(JFIF|Exif)/ },
  { description: "a GIF image", opening: /^GIF8[79]a/ },
  { description: "a TIFF image", opening: /^(II\*\0\x08\0\0\0|MM\0\*\0\0\0\x08)/ },
  { description: "a PDF", opening: /^%PDF-/ },
  { description: "a Python pickle", opening: /^\x80[\x04\x05]\x95[^]{4}\0{4}/ },
  { description: "a Python pickle", opening: /^\x80[\x02\x03](c[\w.]+\n\w+\n|[}\]]q[\0\x01][(XUc])/ },
  { description: "a WAV file", opening: /^(RIFF|RIFX|RF64)[^]{4}WAVE/ },
  { description: "a netCDF file", opening: /^CDF[\x01\x02\x05]/ },
  { description: "a Parquet file", opening: /^PAR1/ },
  { description: "a TDMS file", opening: /^TDS[mh]/ },
  { description: "an SQLite database", opening: /^SQLite format 3\0/ },
  { description: "a packet capture", opening: /^(\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\n\r\r\n[^]{4}\x4d\x3c\x2b\x1a)/ },
  { description: "a numpy .npy file", opening: /^\x93NUMPY/ },
  { description: "a MAT file", opening: /^MATLAB \d\.\d MAT-file/ },
  { description: "an HDF5 file", opening: /^\x89HDF\r\n\x1a\n/ },
  { description: "an HDF4 file", opening: /^\x0e\x03\x13\x01/ },
  { description: "an Octave binary file", opening: /^Octave-1-[LB]/ },
  { description: "an Octave text file", opening: /^# (Created by Octave|name: \w+\r?\n# type: )/ },
  { description: "a Git LFS pointer", opening: /^version https:\/\/git-lfs\./ },
  { description: "a web page", opening: /^(\xef\xbb\xbf)?\s*<(!doctype html|html[\s>]|head>)/i },
  { description: "text", opening: /^(\xff\xfe([\t\n\r -~]\0)+|\xfe\xff(\0[\t\n\r -~])+)$/ },
];
const CONTROL_CHARACTER = /[\0-\x08\x0b\x0e-\x1f\x7f]/;
/* eslint-enable no-control-regex */

/** Printable UTF-8. Quiet unsigned bytes stay near 128, which is not. */
function isText(opening: Uint8Array): boolean {
  try {
    // Streaming forgives a character that is cut in two at the end.
    const text = new TextDecoder("utf-8", { fatal: true }).decode(opening, { stream: true });
    return text.length > 0 && !CONTROL_CHARACTER.test(text);
  } catch {
    return false;
  }
}

function kindOf(source: ByteSource): Kind | undefined {
  const opening = latin1(source.read(0, OPENING_BYTES));
  return KINDS.find((kind) => kind.opening.test(opening));
}

/** What a file is, by its first bytes, such as "a PNG image". Bare binary samples give nothing. */
export function describeFile(source: ByteSource): string | undefined {
  if (source.size === 0) return "an empty file";
  if (isTar(source)) return "a tar archive";
  return kindOf(source)?.description ?? (isText(source.read(0, OPENING_BYTES)) ? "text" : undefined);
}

/** The command that unpacks an archive of a kind that is not read, such as "xz -d". */
export const unpackingCommand = (source: ByteSource): string | undefined => kindOf(source)?.unpack;
