import { positionOf, TURN_DEG } from "../../geometry/geodesy.js";
import { wrap } from "../../math/scalar.js";
import { contentOf } from "../../scenario/flight.js";
import type { PlatformSection } from "../../scenario/scenario.js";

/** Decimals of a degree: about a centimetre. */
export const DEGREE_DECIMALS = 7;
const MS_PER_SECOND = 1000;

/** Where and when something was, on the earth and by the clock. */
export interface Stamps {
  /** On WGS 84. Present where the platform has an origin or a log. */
  latitudeDeg?: number;
  /** From −180 to 180. */
  longitudeDeg?: number;
  /** In ISO 8601. Present where the platform's log gives dates. */
  utc?: string;
}

export function stampsOf(platform: PlatformSection): (point: { xM?: number; yM?: number; timeS: number }) => Stamps {
  const { origin, log, logStart = 0 } = platform;
  const firstRow = log && contentOf(log, "platform.log").utc;
  const rounded = (angleDeg: number): number => Number(angleDeg.toFixed(DEGREE_DECIMALS));
  return ({ xM, yM, timeS }) => {
    const position = origin && xM !== undefined && yM !== undefined && positionOf(origin, [xM, yM]);
    return {
      ...(position && { latitudeDeg: rounded(position[1]), longitudeDeg: rounded(wrap(position[0], TURN_DEG)) }),
      ...(firstRow && {
        utc: new Date(Math.round(Date.parse(firstRow) + MS_PER_SECOND * (logStart + timeS))).toISOString(),
      }),
    };
  };
}
