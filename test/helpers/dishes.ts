import fc from "fast-check";

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);

/** Antenna files with every length in wavelengths. */
export const dishes = fc
  .record({
    size: between(12, 60),
    focalRatio: between(0.45, 1.3),
    aspect: between(0.75, 1.4),
    clearance: between(-0.2, 0.2),
    feed: fc.oneof(
      between(1.5, 12).map((taper) => ({ model: "trigonometric", taper })),
      between(-18, -6).map((taperDb) => ({ model: "gaussian", taperDb })),
      between(0.55, 1.2).map((radius) => ({ model: "waveguide", radius: `${radius} lambda` })),
    ),
    feedTilt: fc.constantFrom("centre", "calibrated"),
    modeCase: fc.constantFrom("I", "II", "III", "IV"),
    te21: fc.record({ amplitude: between(0, 0.7), phase: between(-180, 180) }),
  })
  .map(({ size, focalRatio, aspect, clearance, feed, feedTilt, modeCase, te21 }) => {
    const length = (diameters) => `${size * diameters} lambda`;
    const reflector = {
      diameter: length(1),
      focalLength: length(focalRatio),
      width: length(aspect),
      clearance: length(clearance),
      feedTilt,
    };
    return { frequency: 1e10, antenna: { reflector, feed, case: modeCase, te21 } };
  });
