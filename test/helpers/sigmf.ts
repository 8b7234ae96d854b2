import { writeFileSync } from "node:fs";
import { RandomStream } from "../../src/math/random.js";

/** A still radar that a stranger might have: nothing but what a replay must be told. */
export const FOREIGN_SCENARIO = `radar: {prf: 2 kHz, pulseWidth: 4 us, bandwidth: 5 MHz, rangeWindow: [3 km, 5 km], pulsesPerCpi: 32}
processing: {processors: [doppler], pfa: 1e-8}
`;
export const FOREIGN_SAMPLES = 200;

/** Two CPIs with one target at 4 km, receding at 6 m/s, written from the documented layout and not by the simulator. */
export function foreignValues(channels = 1, phaseStep = 0) {
  const random = new RandomStream("foreign");
  const values = [];
  for (let pulse = 0; pulse < 64; pulse++) {
    for (let sample = 0; sample < FOREIGN_SAMPLES; sample++) {
      const time = sample / 1e7 - (2 * 1000) / 299792458;
      const phase = ((Math.PI * 5e6) / 4e-6) * (time - 2e-6) ** 2 - (4 * Math.PI * 6 * pulse) / 2000 / 0.0299792458;
      const level = time >= 0 && time < 4e-6 ? 0.5 : 0;
      for (let c = 0; c < channels; c++)
        values.push(
          level * Math.cos(phase - c * phaseStep) + random.normal(),
          level * Math.sin(phase - c * phaseStep) + random.normal(),
        );
    }
  }
  return values;
}

export function encode(values, datatype, floatScale = 1) {
  const [, kind, bits, order] = /^c([fiu])(\d+)(?:_(..))?$/.exec(datatype);
  const view = new DataView(new ArrayBuffer((values.length * bits) / 8));
  const setter = `set${{ f: "Float", i: "Int", u: "Uint" }[kind]}${bits}`;
  const stored = (value) =>
    kind === "f" ? value * floatScale : Math.round(value * 2 ** (bits - 4)) + (kind === "u" ? 2 ** (bits - 1) : 0);
  values.forEach((value, i) => view[setter]((i * bits) / 8, stored(value), order === "le"));
  return Buffer.from(view.buffer);
}

export function writeForeign(base, data, global = {}, capture = {}) {
  const captures = [{ "core:sample_start": 0, "core:frequency": 1e10, ...capture }];
  writeFileSync(`${base}.sigmf-data`, data);
  writeFileSync(
    `${base}.sigmf-meta`,
    JSON.stringify(
      {
        global: { "core:version": "1.2.0", "core:datatype": "cf32_le", "core:sample_rate": 1e7, ...global },
        captures,
        annotations: [],
      },
      null,
      1,
    ),
  );
  return base;
}
