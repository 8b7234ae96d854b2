/** The library advises users of the command line. Here is what the lab says in each place. */
const REWORDINGS: [RegExp, string][] = [
  [/`(gdal\w+|ogr2ogr) [^`]*`/g, "GDAL's $1"],
  [/, save this as radar\.yaml, and replay with --scenario radar\.yaml/, ", and the replay starts"],
  [/, and give that with --scenario/, ""],
  [/, or add --ignore-checksum/, ""],
  [/choose one with --member/, "unpack it, and open the files of one"],
  [/; remove the flag/, "; clear it"],
  [/--samples-per-pulse( or recording\.samplesPerPulse)?/g, "“Samples per pulse”"],
  [/open a recording with openRecordingAsync, .*--convert FILE\.ffd`/, "convert a far field with `dpca pattern`"],
];

export const inLabWords = (text: string): string =>
  REWORDINGS.reduce((reworded, [advice, own]) => reworded.replace(advice, own), text);
