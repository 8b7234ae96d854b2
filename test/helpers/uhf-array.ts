import { map } from "rxjs";
import { RandomStream } from "../../src/math/random.js";

/** A UHF surveillance radar: 14 elements half a wavelength apart, and 16 pulses. */
export const UHF_ARRAY = {
  frequency: "435 MHz",
  antenna: { array: { elements: 14, spacing: "0.5 lambda", element: "cosine", transmit: "one" } },
  radar: {
    prf: 625,
    peakPower: "100 kW",
    pulseWidth: "100 us",
    bandwidth: "500 kHz",
    sampleRate: "1 MHz",
    rangeWindow: ["60 km", "130 km"],
    pulsesPerCpi: 16,
    cpis: 1,
  },
  platform: { speed: 107.7, altitude: "3 km" },
  clutter: { gammaDb: -10 },
  dpca: { scheme: "simultaneous" },
  processing: { processors: ["stap"], beams: "all" },
  targets: [{ id: "lorry", range: "90 km", azimuth: 15, radialVelocity: -40, rcsDbsm: 25 }],
};

/** Adds white noise from one azimuth to elements half a wavelength apart, the foremost first. */
export function interfere(overNoiseDb, azimuthDeg) {
  const random = new RandomStream(1, 0, "interferer", 0);
  const lagPerElement = Math.PI * Math.sin((azimuthDeg * Math.PI) / 180);
  return map((pulse) => {
    const channels = pulse.channels.map((samples) => samples.slice());
    for (let i = 0; i < channels[0].length; i += 2) {
      const amplitude = Math.sqrt(10 ** (overNoiseDb / 10) * random.gamma(1));
      const phase = random.phase();
      channels.forEach((samples, element) => {
        samples[i] += amplitude * Math.cos(phase - element * lagPerElement);
        samples[i + 1] += amplitude * Math.sin(phase - element * lagPerElement);
      });
    }
    return { ...pulse, channels };
  });
}
