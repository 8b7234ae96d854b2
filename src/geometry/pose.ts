import { clamp, dot } from "../math/scalar.js";

// The ground's axes: x along the track at time zero, y toward the look side, and height up. Angles are radians.

/** [x, y] on the ground's axes, in metres. */
export type Place = [number, number];

/** Where the platform is over the ground, and which way it is going. */
export interface Course {
  xM: number;
  yM: number;
  /** From the x axis toward y. It runs on through whole turns. */
  track: number;
}

export const AT_ORIGIN: Course = { xM: 0, yM: 0, track: 0 };

/** The airframe at one time. */
export interface Pose extends Course {
  /** Metres above sea level. */
  altitude: number;
  /** Level, over the ground, in m/s. */
  speed: number;
  climb: number;
  /** The heading less the track, toward the look side, and how fast that changes each second. */
  drift: number;
  driftRate: number;
  /** Nose up. */
  pitch: number;
  /** Look side down. */
  roll: number;
}

/** The pose so many seconds after time zero. */
export type Trajectory = (timeS: number) => Pose;

/** How the antenna is turned, as Euler angles from the level frame of the track. */
export interface Orientation {
  /** The beam's level azimuth from broadside, positive ahead. */
  yaw: number;
  /** Its depression. */
  tilt: number;
  /** The antenna's turn about the beam, with its fore end up. */
  cant: number;
}

/** How an antenna is tilted. Azimuths are from its beam's, so its yaw does not matter. */
export type Attitude = Pick<Orientation, "tilt" | "cant">;

/** All that sets the echo of smooth ground in one dwell. */
export interface Aim extends Orientation, Pick<Pose, "altitude" | "speed" | "climb"> {
  /** Radians a second at which the beam turns forward, against the track. */
  yawRate: number;
}

/** [ahead, out to the look side, up] */
type Vector = [number, number, number];

/** The antenna's axes: along its length, up its face, and along its beam. */
function axesOf({ yaw, tilt, cant }: Orientation): [Vector, Vector, Vector] {
  const level: Vector = [Math.cos(yaw), -Math.sin(yaw), 0];
  const upright: Vector = [Math.sin(tilt) * Math.sin(yaw), Math.sin(tilt) * Math.cos(yaw), Math.cos(tilt)];
  const beam: Vector = [Math.cos(tilt) * Math.sin(yaw), Math.cos(tilt) * Math.cos(yaw), -Math.sin(tilt)];
  const mixed = (a: number, b: number): Vector => level.map((part, i) => a * part + b * upright[i]) as Vector;
  return [mixed(Math.cos(cant), Math.sin(cant)), mixed(-Math.sin(cant), Math.cos(cant)), beam];
}

/** The orientation of an antenna whose carrier rolls, then pitches, and then yaws its beam forward. */
export function turned(orientation: Orientation, { roll = 0, pitch = 0, yaw = 0 }): Orientation {
  const { tilt, cant } = orientation;
  if (roll === 0 && pitch === 0) return { yaw: orientation.yaw + yaw, tilt, cant };
  const [length, , beam] = axesOf(orientation).map(([ahead, out, up]): Vector => {
    const rolledUp = up * Math.cos(roll) - out * Math.sin(roll);
    return [
      ahead * Math.cos(pitch) - rolledUp * Math.sin(pitch),
      out * Math.cos(roll) + up * Math.sin(roll),
      ahead * Math.sin(pitch) + rolledUp * Math.cos(pitch),
    ];
  });
  const pointing = { yaw: Math.atan2(beam[0], beam[1]), tilt: Math.asin(clamp(-beam[2], -1, 1)), cant: 0 };
  const [level, upright] = axesOf(pointing);
  return { yaw: pointing.yaw + yaw, tilt: pointing.tilt, cant: Math.atan2(dot(length, upright), dot(length, level)) };
}

/** A direction's cosines along the antenna, up its face and along its beam. `azimuth` is level, from the beam's. */
export function antennaCosines(
  azimuth: number,
  depression: number,
  { tilt, cant }: Attitude,
): { ahead: number; up: number; out: number } {
  const across = Math.cos(depression) * Math.cos(azimuth);
  const down = Math.sin(depression);
  const level = Math.cos(depression) * Math.sin(azimuth);
  const upright = across * Math.sin(tilt) - down * Math.cos(tilt);
  return {
    ahead: level * Math.cos(cant) + upright * Math.sin(cant),
    up: upright * Math.cos(cant) - level * Math.sin(cant),
    out: across * Math.cos(tilt) + down * Math.sin(tilt),
  };
}

/** The level azimuth at which a direction of this depression has that cosine along the antenna: the root of A·sin α + B·cos α = C. */
export function azimuthAtCosine(cosine: number, depression: number, { tilt, cant }: Attitude): number {
  const bySine = Math.cos(cant) * Math.cos(depression);
  const byCosine = Math.sin(cant) * Math.sin(tilt) * Math.cos(depression);
  const wanted = cosine + Math.sin(cant) * Math.cos(tilt) * Math.sin(depression);
  return Math.asin(clamp(wanted / Math.hypot(bySine, byCosine), -1, 1)) - Math.atan2(byCosine, bySine) || 0;
}
