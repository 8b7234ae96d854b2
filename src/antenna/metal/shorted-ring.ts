import { radians } from "../../math/scalar.js";
import { type Body, type Pin, post, ring, type Span } from "./body.js";
import { demandBelow, type DimensionsOf } from "./dimensions.js";

/** A square post acts as a round one whose radius is this share of its side. */
const ROUND_OVER_SQUARE = 0.59;
/** The share of the air under a ring that a probe's port spans. */
const PORT_SHARE = 0.25;

/** The thesis's ports 1 to 4 are on the inner ring, and 5 and 6 on the outer. */
const AZIMUTHS = { inner: [0, 180, 90, -90].map(radians), outer: [0, 90].map(radians) };
const HALF = Math.SQRT1_2;
/** Pairs in antiphase, as through a 180° hybrid: TE11 along y, and TE21. The other two probes are matched. */
const PORTS = [
  [0, 0, HALF, -HALF, 0, 0],
  [0, 0, 0, 0, -HALF, HALF],
];

function check(dimensions: DimensionsOf<"shorted-ring">): void {
  const { radius, length, innerRing, outerRing, shortingWall, probes, probeRadius, capRadius } = dimensions;
  const pin = probeRadius / ROUND_OVER_SQUARE / 2;
  for (const [key, [inner, outer]] of Object.entries({ innerRing, outerRing, shortingWall }))
    demandBelow(key, inner, outer, "its own second radius");
  demandBelow("innerRing", innerRing[1], Math.min(outerRing[0], shortingWall[0]), "the outer ring or its wall");
  demandBelow("shortingWall", shortingWall[1], probes[1] - pin, "the outer probes");
  demandBelow("outerRing", outerRing[0], shortingWall[1] + pin, "past its shorting wall");
  demandBelow("outerRing", outerRing[1], radius, "the guide's wall");
  demandBelow("innerRing", innerRing[0], probes[0] - pin, "the inner probes");
  demandBelow("probes", probes[0], innerRing[1] + pin, "past the inner ring");
  demandBelow("probes", probes[1], outerRing[1] + pin, "past the outer ring");
  demandBelow("capRadius", Math.max(capRadius, pin), radius - probes[1], "the guide's wall");
  const height = dimensions.ringGap + dimensions.ringThickness + dimensions.capHeight;
  demandBelow("ringGap", height, length, "the open end with the ring and its caps");
}

export function shortedRing(dimensions: DimensionsOf<"shorted-ring">): Body {
  check(dimensions);
  const { radius, wall, length, innerRing, outerRing, shortingWall, probes, ringGap, ringThickness } = dimensions;
  const floor = -length;
  const patch: Span = [floor + ringGap, floor + ringGap + ringThickness];
  const portTop = floor + PORT_SHARE * ringGap;
  const places = [...AZIMUTHS.inner.map((phi) => [probes[0], phi]), ...AZIMUTHS.outer.map((phi) => [probes[1], phi])];
  const probesOver = (z: Span): Pin[] =>
    places.map(([r, phi]) => post(r, phi, dimensions.probeRadius / ROUND_OVER_SQUARE, z));
  // The ring is carried out under each cap, which is a square of the same area.
  const capSide = Math.sqrt(Math.PI) * dimensions.capRadius;
  const caps = AZIMUTHS.outer.map((phi) => post(probes[1], phi, capSide, [patch[0], patch[1] + dimensions.capHeight]));
  return {
    solids: [
      ring([0, Math.max(dimensions.groundRadius, radius + wall)], [floor - wall, floor]),
      ring([radius, radius + wall], [floor, 0]),
      ring([0, innerRing[0]], [floor, patch[1]]),
      ring(innerRing, patch),
      ring(shortingWall, [floor, patch[1]]),
      ring(outerRing, patch),
      ...probesOver([portTop, patch[0]]),
      ...caps,
    ],
    input: { kind: "pins", pins: probesOver([floor, portTop]), ports: PORTS },
  };
}
