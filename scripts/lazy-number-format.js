// Plot makes a number format as it loads, and seldom uses it. That loads the locale's data, which takes about 15 ms.

class LazyNumberFormat {
  #settings;
  #real;

  constructor(...settings) {
    this.#settings = settings;
  }

  format(value) {
    this.#real ??= new globalThis.Intl.NumberFormat(...this.#settings);
    return this.#real.format(value);
  }
}

export { LazyNumberFormat as "Intl.NumberFormat" };
