export const LONGITUDE_LATITUDE = "EPSG:4326";

/** EPSG codes of WGS 84, NAD83 and ETRS89 in degrees. The three datums agree to about 2 m, so they are taken as one. */
const GEOGRAPHIC = [4326, 4979, 4269, 4152, 4617, 6318, 4258, 4937];

/** Runs of EPSG codes, each of which is `base` plus the UTM zone. */
const UTM_SERIES = [
  { datum: "WGS 84", base: 32600, zones: [1, 60] },
  { datum: "WGS 84", base: 32700, zones: [1, 60], isSouth: true },
  { datum: "NAD83", base: 26900, zones: [1, 23] },
  { datum: "NAD83(2011)", base: 6329, zones: [1, 19] },
  { datum: "ETRS89", base: 25800, zones: [28, 38] },
];

/** What proj4 calls an EPSG code, if that is longitude and latitude or a UTM zone. */
export function projectionOf(code: number): string | undefined {
  if (GEOGRAPHIC.includes(code)) return LONGITUDE_LATITUDE;
  const series = UTM_SERIES.find(({ base, zones }) => code >= base + zones[0] && code <= base + zones[1]);
  if (!series) return undefined;
  const [north, south] = UTM_SERIES;
  return `EPSG:${(series.isSouth ? south : north).base + code - series.base}`;
}
