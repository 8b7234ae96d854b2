/** Each colour on a light page and on a dark one. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
const COLOURS = {
  ink: ["#1a1a1a", "#ececec"],
  paper: ["#ffffff", "#16191d"],
  muted: ["#555555", "#b4b9c0"],
  grey: ["#777777", "#9aa0a8"],
  rule: ["#d8d8d8", "#3a4048"],
  shade: ["#f5f6f7", "#20252b"],
  blue: ["#0072b2", "#4ba6e8"],
  vermilion: ["#d55e00", "#f5843a"],
  green: ["#009e73", "#2cc79b"],
  pink: ["#cc79a7", "#e096c0"],
  orange: ["#e69f00", "#f0b429"],
  sky: ["#56b4e9", "#a5dcf7"],
  brown: ["#8c6d31", "#c4a362"],
  good: ["#00684c", "#5fdcb4"],
  bad: ["#b03a00", "#ffa277"],
  note: ["#e6f1f8", "#172a3a"],
  caution: ["#fff4d6", "#383014"],
  alarm: ["#fde8e0", "#40211a"],
};

/** For styles and figures, which then follow the theme. */
export const COLOUR = Object.fromEntries(Object.keys(COLOURS).map((name) => [name, `var(--${name})`])) as Record<
  keyof typeof COLOURS,
  string
>;

function declarations(scheme: "light" | "dark"): string {
  const values = Object.entries(COLOURS).map(
    ([name, [light, dark]]) => `--${name}: ${scheme === "dark" ? dark : light};`,
  );
  return `color-scheme: ${scheme}; ${values.join(" ")}`;
}

/** A page follows the reader's system unless its root says `data-theme`. It is always printed light. */
export const THEME_STYLE = `
:root { ${declarations("light")} }
@media screen { :root[data-theme="dark"] { ${declarations("dark")} } }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme="light"]) { ${declarations("dark")} } }
`;
