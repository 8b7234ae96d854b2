import type { AntennaSection, ArraySection } from "./types.js";

type Antenna = Pick<AntennaSection, "array" | "reflector">;

/** What an array is made of. A lone dish counts as a reflector. */
export function elementKind({ array, reflector }: Antenna): NonNullable<ArraySection["element"]> {
  return array?.element ?? (array?.panel ? "panel" : reflector ? "reflector" : "cosine");
}

/** The metres across one dish or panel, along track and upward. A point element has none. */
export function elementSize(antenna: AntennaSection): { width: number; height: number } {
  const { array, reflector } = antenna;
  const kind = elementKind(antenna);
  if (kind === "panel" && array?.panel) return array.panel;
  if (kind !== "reflector" || !reflector) return { width: 0, height: 0 };
  const { diameter, width = diameter } = reflector;
  return liesAlongY(antenna) ? { width, height: diameter } : { width: diameter, height: width };
}

/** Whether the track lies along the dish's y axis, as in cases II and III, and not along its offset. */
export const liesAlongY = (antenna: AntennaSection): boolean => ["II", "III"].includes(antenna.case);
