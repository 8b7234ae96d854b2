// Angles as maps and navigators write them: 52°06′30″N, 97.6 W, or a heading of NE.
import { foldKey } from "../../support/spelling.js";

/** The positive and the negative hemisphere of each coordinate. */
const HEMISPHERES: Record<string, string> = { "platform.origin.latitude": "NS", "platform.origin.longitude": "EW" };
/** Other headings are measured from the track, and not from north. */
const TRUE_HEADING = "platform.origin.heading";
const COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" ");

/** Minutes in a degree, and seconds in a minute. */
const SIXTY = 60;

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
/** Parts are told by their marks. Minutes or seconds may stand alone. */
const MARKED = new RegExp(
  String.raw`^(?:${NUMBER} ?(?:[°º˚d]|deg(?:rees?)?) ?)?(?:${NUMBER} ?(?:['′’]|arcmin|(?<=[°º˚dg].*)m(?:in)?) ?)?` +
    String.raw`(?:${NUMBER} ?(?:["″”]|''|′′|’’|arcsec|(?<=[mn].*)s(?:ec)?))?$`,
);
/** Or by their order, as in `52 06 30` and `52:06.5`. */
const ORDERED = new RegExp(String.raw`^${NUMBER}°?(?:[ :°-]${NUMBER}'?(?:[ :'-]${NUMBER})?)?$`);

type Fail = (reason: string) => never;

/** Degrees, from unsigned degrees, minutes and seconds. */
function sexagesimal(text: string, isCoordinate: boolean, fail: Fail): number | undefined {
  const match = MARKED.exec(text) ?? (isCoordinate ? ORDERED.exec(text) : null);
  const parts: (string | undefined)[] = match?.slice(1) ?? [];
  const given = parts.filter((part) => part !== undefined);
  if (given.length === 0) return undefined;
  if (given.slice(1).some((part) => Number(part) >= SIXTY)) fail("minutes and seconds are below 60; check them");
  if (given.slice(0, -1).some((part) => part.includes("."))) fail("only the last part may have decimals; check it");
  return parts.reduce((total, part, i) => total + Number(part ?? 0) / SIXTY ** i, 0);
}

/** A hemisphere's letter, before or after the number. The `s` of `52d06m30s` is seconds. */
const HEMISPHERE = /^([NSEW]) ?(?=[-+\d])|(?<![a-z]|m ?[\d.]+(?=s)) ?([NSEW])$|(?<=\ds)([NSEW])$/i;

/** Degrees. Undefined for any other text, such as a number with a unit. */
export function parseAngle(typed: string, key: string, fail: Fail): number | undefined {
  const text = typed.replace(/\s+/g, " ").replace(/(n)orth|(s)outh|(e)ast|(w)est/gi, "$1$2$3$4");
  if (foldKey(key) === TRUE_HEADING) {
    const point = COMPASS.indexOf(text.toUpperCase().replace(/[ -]/g, ""));
    if (point >= 0) return (360 * point) / COMPASS.length;
    return signed(text.replace(/ ?T(rue)?$/i, "°").replace("°°", "°"), false, fail);
  }
  const letters = HEMISPHERES[foldKey(key)];
  const [mark, ...found] = (letters && HEMISPHERE.exec(text)) || [];
  if (!mark) return signed(text, !!letters, fail);
  const letter = found.join("").toUpperCase();
  if (!letters.includes(letter)) fail(`${letter} belongs to the other coordinate; use ${[...letters].join(" or ")}`);
  const size = text.replace(HEMISPHERE, "").trim();
  if (/^[-+]/.test(size)) fail("the sign and the letter both give the hemisphere; keep one");
  const degrees = sexagesimal(size, true, fail) ?? fail("this is not a coordinate; write it like 52.1 N or 52°06′30″N");
  return letter === letters[0] ? degrees : -degrees;
}

function signed(text: string, isCoordinate: boolean, fail: Fail): number | undefined {
  const degrees = sexagesimal(text.replace(/^[-+]/, ""), isCoordinate, fail);
  return degrees && text.startsWith("-") ? -degrees : degrees;
}
