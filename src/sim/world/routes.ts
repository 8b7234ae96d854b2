import type { Target } from "../../scenario/scenario.js";

/** A place and a velocity on the ground's axes, in metres and m/s. */
export interface GroundMotion {
  xM: number;
  yM: number;
  vxMps: number;
  vyMps: number;
}

/** Where a vehicle is at a time. It waits at each point as long as it is told, turns at once, and stops at the last. */
export function onRoute(
  { route = [], waits = [], groundSpeed = 0 }: Pick<Target, "route" | "waits" | "groundSpeed">,
  time: number,
): GroundMotion {
  let left = time;
  for (let leg = 0; ; leg++) {
    const [xM, yM] = route[leg];
    left -= waits[leg] ?? 0;
    if (left < 0 || leg === route.length - 1 || groundSpeed === 0) return { xM, yM, vxMps: 0, vyMps: 0 };
    const [across, out] = [route[leg + 1][0] - xM, route[leg + 1][1] - yM];
    const duration = Math.hypot(across, out) / groundSpeed;
    if (left < duration) {
      const [vxMps, vyMps] = [across / duration, out / duration];
      return { xM: xM + vxMps * left, yM: yM + vyMps * left, vxMps, vyMps };
    }
    left -= duration;
  }
}
