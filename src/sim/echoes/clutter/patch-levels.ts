import { clamp, sequence } from "../../../math/scalar.js";
import type { Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import type { Band } from "./bands.js";
import { type ColumnGround, columnGround } from "./source.js";
import type { Patch } from "./spectrum.js";

/**
 * Each patch's voltage over that of even ground, in every column of its band, as [patch][column]. `nadir` is the x under
 * the platform. A patch keeps its Doppler from gate to gate, and so keeps cos(depression)·(sin(direction) − sin(squint)).
 */
export function fillLevels(
  world: World,
  { first, columns, patches }: Band & { patches: readonly Patch[] },
  land: Land,
  nadir: number,
  levels: Float32Array,
): void {
  const squintSine = Math.sin(world.squint);
  const place = { x: 0, y: 0, sine: 0, cosine: 0, width: 0, depth: 0 };
  let late = NaN;
  let gates: ColumnGround[] = [];
  patches.forEach(({ ring, azimuth, width }, patch) => {
    if (ring.late !== late) gates = sequence(columns, (i) => columnGround(world, first + i, ring.late));
    late = ring.late;
    const alongTrack = Math.cos(ring.depression) * (Math.sin(azimuth + world.yaw) - squintSine);
    const side = Math.abs(azimuth + world.yaw) > Math.PI / 2 ? -1 : 1;
    for (let column = 0; column < columns; column++) {
      const { distance, depth, level } = gates[column];
      place.sine = clamp(squintSine + alongTrack / level, -1, 1);
      place.cosine = side * Math.sqrt(1 - place.sine * place.sine);
      place.x = nadir + distance * place.sine;
      place.y = distance * place.cosine;
      place.width = distance * width;
      place.depth = depth;
      levels[patch * columns + column] = Math.sqrt(land.over(place));
    }
  });
}
