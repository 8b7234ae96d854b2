// The library works in SI. Reports show these units instead.

export const centimetres = (metres: number): number => 100 * metres;
export const millimetres = (metres: number): number => 1000 * metres;
export const kilometres = (metres: number): number => metres / 1000;
export const kilohertz = (hertz: number): number => hertz / 1000;
export const megahertz = (hertz: number): number => hertz / 1e6;
export const gigahertz = (hertz: number): number => hertz / 1e9;
export const nanoseconds = (seconds: number): number => 1e9 * seconds;
export const percent = (fraction: number): number => 100 * fraction;
