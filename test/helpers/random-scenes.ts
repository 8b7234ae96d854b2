import { InputError } from "../../src/support/input-error.js";
import { RandomStream } from "../../src/math/random.js";
import { clamp, degrees, fromDb, radians, sequence, SPEED_OF_LIGHT } from "../../src/math/scalar.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { Ground } from "../../src/geometry/earth.js";

class Dice extends RandomStream {
  between = (low, high) => low + (high - low) * this.uniform();
  logBetween = (low, high) => low * (high / low) ** this.uniform();
  pick = (...choices) => choices[Math.floor(choices.length * this.uniform())];
  oneIn = (count) => this.uniform() < 1 / count;
}

function drawPlatform(dice) {
  const kind = dice.pick("drone", "drone", "aircraft", "aircraft", "aircraft", "satellite");
  if (kind === "satellite")
    return { speed: 7600, altitude: dice.between(4e5, 7e5), depression: dice.between(40, 65), earth: "spherical" };
  const [speed, altitude] =
    kind === "drone"
      ? [dice.between(10, 40), dice.logBetween(150, 1500)]
      : [dice.between(60, 250), dice.logBetween(1500, 12000)];
  return { speed, altitude, depression: dice.logBetween(5, 40), crab: dice.oneIn(5) ? dice.between(-1, 1) : 0 };
}

/** The antenna, a PRF that clears its clutter, and the sine of its half-power half-width. */
function drawAntenna(dice, wavelength, { speed, earth }, scheme, lag) {
  const turns = scheme === "alternating" ? 2 : 1;
  if (earth || !dice.oneIn(3)) {
    const diameter = wavelength * (earth ? dice.between(60, 160) : dice.between(12, 36));
    const reflector = { focalLength: dice.between(0.55, 0.8) * diameter, diameter, clearance: 0.05 * diameter };
    const prf = ((4.5 * turns * speed) / diameter) * (earth ? dice.between(1.1, 1.6) : dice.logBetween(1.3, 6)) * lag;
    return { antenna: { reflector }, prf, halfWidth: (0.6 * wavelength) / diameter };
  }
  const elements = scheme === "alternating" ? 2 : dice.pick(2, 3, 4, 6, 8);
  const prf = ((4 * turns * speed) / wavelength) * dice.between(1, 2) * lag;
  const spacing = (2 * lag * speed) / (turns * prf);
  const halfWidth = Math.min(0.5, (0.44 * wavelength) / (elements * spacing));
  return { antenna: { array: { elements, element: "cosine" } }, prf, halfWidth };
}

function drawRadar(dice) {
  const frequency = dice.logBetween(0.4e9, 36e9);
  const wavelength = SPEED_OF_LIGHT / frequency;
  const platform = drawPlatform(dice);
  const scheme = dice.pick("alternating", "simultaneous");
  const lag = !platform.earth && dice.oneIn(5) ? 3 : 1;
  const { antenna, prf, halfWidth } = drawAntenna(dice, wavelength, platform, scheme, lag);
  const pulsesPerCpi = dice.pick(8, 16, 24, 32, 50, 64, 100, 128, 256, 512, 1024);
  const range = new Ground({ earth: "flat", ...platform }).rangeAtDepression(radians(platform.depression));
  const cells = Math.round(dice.between(70, pulsesPerCpi > 200 ? 130 : 250));
  const longest = Math.min(1.6 * (range - platform.altitude), (0.4 * SPEED_OF_LIGHT) / (2 * prf), 0.6 * range);
  const resolution = Math.min(dice.logBetween(2, 60), longest / cells);
  const bandwidth = SPEED_OF_LIGHT / (2 * resolution);
  const radar = {
    prf,
    pulsesPerCpi,
    bandwidth,
    sampleRate: bandwidth * dice.pick(1.25, 1.5, 2, 2),
    pulseWidth: dice.logBetween(15, 200) / bandwidth,
    rangeWindow: [range - (cells * resolution) / 2, range + (cells * resolution) / 2],
    cpis: clamp(Math.round(2048 / pulsesPerCpi), 8, 32),
  };
  const adaptive = dice.pick([], ["adaptive"], ["stap"]);
  const processing = {
    processors: [dice.pick("doppler", "doppler", "mti"), "dpca", ...adaptive],
    window: dice.pick("blackman", "blackman", "blackman", "hann", "hamming", "chebyshev", "taylor"),
    rangeTaper: dice.oneIn(6) ? "hamming" : "rectangular",
    pfa: dice.pick(1e-4, 1e-5, 1e-6),
  };
  const clutter = {
    gammaDb: dice.between(-20, -8),
    textureShape: dice.oneIn(4) ? dice.logBetween(0.5, 10) : undefined,
    wind: dice.oneIn(6) ? dice.between(1, 8) : 0,
  };
  const errors = dice.oneIn(5) ? { channelPhase: dice.between(-3, 3), modeAmplitudeDb: dice.between(-0.5, 0.5) } : {};
  const document = { frequency, antenna, platform, radar, dpca: { scheme, lag }, processing, clutter, errors };
  return { document, range, resolution, halfWidth, fastest: (wavelength * prf) / 4 };
}

/** Squint, larger faults, calibration and equalising. They have dice of their own, so that the rest of a scene stays. */
function withMounting(drawn, dice) {
  const { document, halfWidth } = drawn;
  const squint = dice.oneIn(3) ? dice.between(-65, 65) : 0;
  const calibrate = dice.oneIn(3);
  const isFaulty = dice.oneIn(calibrate ? 1.5 : 6);
  const size = calibrate ? 1 : 0.1;
  const faults = {
    modeLeakageDb: dice.between(-30, -20) + 20 * Math.log10(size),
    modeLeakagePhase: dice.between(-180, 180),
    channelGainDb: size * dice.between(-1.5, 1.5),
    channelPhase: size * dice.between(-10, 10),
  };
  const crab = size * Math.min(4, degrees(halfWidth)) * dice.between(-1, 1);
  const processors = [...document.processing.processors, ...(dice.oneIn(2) ? ["equalised"] : [])];
  return {
    ...drawn,
    document: {
      ...document,
      platform: { ...document.platform, squint, ...(isFaulty && { crab }) },
      errors: { ...document.errors, ...(isFaulty && faults) },
      processing: { ...document.processing, processors, calibrate },
    },
  };
}

/** Nothing, a few vehicles, a convoy or a weak vehicle beside a strong one; and sometimes buildings. */
function drawPoints(dice, { document, range, resolution, halfWidth, fastest }, rcsAtNoiseDb, clutterDb) {
  const { squint, depression } = document.platform;
  const level = Math.cos(radians(depression));
  const azimuthOf = (sine) => degrees(Math.asin(level * Math.sin(radians(squint) + Math.asin(sine / level))));
  const place = (cells) => ({
    range: range + cells * resolution,
    azimuth: azimuthOf(dice.between(-0.5, 0.5) * halfWidth),
  });
  const vehicle = (cells, snrDb) => ({
    ...place(cells),
    radialVelocity: dice.pick(-1, 1) * fastest * dice.logBetween(0.04, 0.95),
    rcsDbsm: rcsAtNoiseDb + snrDb,
    swerling: dice.pick(0, 0, 1, 3),
  });
  const strength = () => dice.between(8, 35) + dice.pick(0, 0.6) * clutterDb;
  const lead = vehicle(dice.between(-25, 0), strength());
  const gap = dice.between(2.5, 5);
  const targets = dice.pick(
    [],
    sequence(dice.pick(1, 2, 4), (i) => vehicle(-24 + 14 * i + dice.between(0, 6), strength())),
    sequence(dice.pick(1, 2, 4), (i) => vehicle(-24 + 14 * i + dice.between(0, 6), strength())),
    sequence(dice.pick(3, 6, 10), (i) => ({ ...lead, range: lead.range + i * gap * resolution })),
    [
      { ...lead, rcsDbsm: lead.rcsDbsm + dice.between(15, 35) },
      { ...lead, range: lead.range + dice.between(5, 20) * resolution },
    ],
  );
  const scatterers = sequence(dice.oneIn(5) ? dice.pick(1, 3) : 0, () => ({
    ...place(dice.between(-30, 30)),
    rcsDbsm: rcsAtNoiseDb + clutterDb + dice.between(10, 35),
  }));
  return { targets, scatterers };
}

/** Fields in most scenes, buildings in some, and vehicles with a length. These too have dice of their own. */
function onPatchyGround(scene, dice) {
  const fields = { size: dice.logBetween(80, 500), spreadDb: dice.between(2, 6), shadowShare: dice.between(0, 0.25) };
  const hasBuildings = dice.oneIn(4) && !scene.platform.earth && !scene.antenna.array;
  const length = dice.pick(0, dice.between(3, 12));
  return {
    ...scene,
    clutter: { ...scene.clutter, ...(!dice.oneIn(4) && { fields }), ...(hasBuildings && { buildings: {} }) },
    targets: scene.targets.map((target) => ({ ...target, length })),
  };
}

/**
 * A whole radar and its scene as a scenario document, from UHF to Ka band and from a drone to a satellite.
 * A draw that the product refuses, such as a dish that cannot reach its separation, is drawn again.
 */
export function randomScene(seed) {
  for (let attempt = 0; ; attempt++) {
    const dice = new Dice("scene", seed, attempt);
    const drawn = withMounting(drawRadar(dice), new Dice("mounting", seed, attempt));
    const { document } = drawn;
    try {
      const budget = linkBudget(planScenario(resolveScenario(document)).world);
      const clutterToNoiseDb = dice.between(0, 40);
      const extraDb = clutterToNoiseDb - budget.clutterToNoiseDb;
      const rcsAtNoiseDb = -(budget.snrDb + extraDb + budget.integrationGainDb);
      const { targets, scatterers } = drawPoints(dice, drawn, rcsAtNoiseDb, clutterToNoiseDb);
      const even = {
        ...document,
        seed,
        radar: { ...document.radar, peakPower: 200 * fromDb(extraDb) },
        clutter: { ...document.clutter, scatterers },
        targets,
      };
      const scene = onPatchyGround(even, new Dice("land", seed, attempt));
      resolveScenario(scene);
      return scene;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
