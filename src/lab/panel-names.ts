/** In the order of the bench. */
export const PANEL_NAMES = [
  "scene",
  "echoes",
  "aperture",
  "maps",
  "spectrum",
  "loss",
  "detection",
  "track",
  "coverage",
  "budget",
  "located",
  "ridge",
] as const;

export type PanelName = (typeof PANEL_NAMES)[number];
