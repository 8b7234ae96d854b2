// Constants that the plain kernels and the compiled ones share. AssemblyScript reads this file too, so each has its type.

/** Keeps ratios finite on a map that has no noise. */
export const LEAST_POWER: number = 1e-30;

/** A pivot that falls to this share of its diagonal element is rounding: the column depends on earlier ones. */
export const LEAST_PIVOT: number = 1e-12;

/** These keep data that has no noise, or is all zero, from making a covariance singular. */
export const LEAST_RELATIVE_LOADING: number = 1e-10;
export const LEAST_LOADING: number = 1e-60;

/** Columns that are transformed together, so that each row is read and written two cache lines at a time. */
export const COLUMNS_IN_STRIP: number = 16;

/** Marks a route that replaces what its row held, which saves clearing the rows. */
export const FIRST_ROUTE: number = 0x40000000;

/** The noise gain only sets a row's scale, so one block in this many is enough to measure it. It is even. */
export const GAIN_SAMPLING: number = 4;

/** Floats before a tone's voltages: its bin and its patch. */
export const TONE_HEADER: number = 2;

/** A resampler's taps, and the fractions of a sample for which it has them. */
export const TAPS: number = 6;
export const PHASES: number = 256;

/** Rows that are transposed together, so that each cache line that is written is filled. */
export const ROWS_IN_STRIP: number = 16;
