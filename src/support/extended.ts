/** `{ ...base, ...added }`. V8 takes microseconds for each key that is added to a spread, which tells in a short CPI. */
export const extended = <Base extends object, Added extends object>(base: Base, added: Added): Base & Added =>
  Object.assign({}, base, added);
