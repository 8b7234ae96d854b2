import { clamp, sequence } from "../../../math/scalar.js";
import type { World } from "../../world/world.js";
import type { Band } from "./bands.js";
import { type ColumnGround, columnGround, type GroundView } from "./source.js";
import type { Patch } from "./patches.js";

/**
 * Each patch's voltage over that of even ground, in every column of its band, as [patch][column]. A patch
 * keeps its Doppler from gate to gate, and so keeps cos(depression)·(sin(direction) − sin(squint)).
 */
export function fillLevels(
  world: World,
  { first, columns, patches }: Band & { patches: readonly Patch[] },
  { land, dwell }: GroundView,
  levels: Float32Array,
): void {
  const { xM, yM, track } = world.flightIn(dwell).course;
  const [trackSine, trackCosine] = [Math.sin(track), Math.cos(track)];
  const squintSine = Math.sin(world.aim.yaw);
  const { yaw } = world.flight;
  const place = { x: 0, y: 0, sine: 0, cosine: 0, width: 0, depth: 0 };
  let late = NaN;
  let gates: ColumnGround[] = [];
  patches.forEach(({ ring, azimuth, width }, patch) => {
    if (ring.late !== late) gates = sequence(columns, (i) => columnGround(world, first + i, ring.late));
    late = ring.late;
    const alongTrack = Math.cos(ring.depression) * (Math.sin(azimuth + yaw) - squintSine);
    const side = Math.abs(azimuth + yaw) > Math.PI / 2 ? -1 : 1;
    for (let column = 0; column < columns; column++) {
      const { distance, depth, level } = gates[column];
      const ahead = clamp(squintSine + alongTrack / level, -1, 1);
      const out = side * Math.sqrt(1 - ahead * ahead);
      place.sine = ahead * trackCosine - out * trackSine;
      place.cosine = out * trackCosine + ahead * trackSine;
      place.x = xM + distance * place.sine;
      place.y = yM + distance * place.cosine;
      place.width = distance * width;
      place.depth = depth;
      levels[patch * columns + column] = Math.sqrt(land.over(place));
    }
  });
}
