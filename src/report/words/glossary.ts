/** Each term, and a whole sentence that defines it. Lessons, reports and docs/glossary.md all take theirs from here. */
export const GLOSSARY: Readonly<Record<string, string>> = {
  "Adaptive weights":
    "Adaptive weights combine the streams in whatever way best cancels the ground at neighbouring ranges.",
  "Area rate": "The area rate is the ground that the radar watches in each second.",
  Azimuth: "Azimuth is the level angle of a direction, and is positive toward where the aircraft is going.",
  Bandwidth:
    "Bandwidth is the span of frequencies in a pulse. The wider it is, the finer the ranges that are told apart.",
  Beam: "The beam is the narrow cone in which the antenna sends and hears most strongly.",
  "Blind speed":
    "At a blind speed a fast vehicle looks still, so its echo cancels or folds on to the ground's, and most of it is lost.",
  Calibration: "Calibration measures the radar's own faults from the ground's echo, and takes them out.",
  "Cell averaging": "Cell averaging sets each threshold from the mean power at nearby ranges.",
  CFAR: "A CFAR, or constant false-alarm rate, detector sets each threshold from the interference in nearby cells.",
  Chirp: "A chirp is a pulse whose frequency sweeps across its bandwidth.",
  Clutter: "Clutter is the echo of the ground, which is usually far stronger than a vehicle's.",
  "Clutter attenuation": "Clutter attenuation is the clutter's power before a canceller, over its power after it.",
  "Clutter ridge":
    "The clutter ridge is the line in angle and Doppler on which the ground's echo lies, seen from a moving radar.",
  CNR: "The CNR, or clutter-to-noise ratio, is the power of the clutter over that of the receiver's noise.",
  CPI: "A CPI, or coherent processing interval, is a burst of pulses that is processed together to make one map.",
  Crab: "Crab is the angle between an aircraft's nose and its path, which a crosswind causes.",
  "Cramér–Rao bound": "The Cramér–Rao bound is the least error that any unbiased measurement could have.",
  dB: "Decibels, or dB, compare powers: 10 dB is ten times, and 20 dB is a hundred times.",
  dBsm: "A target's size to a radar, its radar cross-section, is given in dBsm: 0 dBsm is 1 m², and 10 dBsm is 10 m².",
  Doppler: "Doppler is the shift in an echo's frequency, which is in proportion to its range rate.",
  "Doppler bin": "A Doppler bin is the output of one filter in the bank that sorts a CPI's echoes by Doppler.",
  "Doppler centroid":
    "The Doppler centroid is the centre of the clutter's spectrum, which shows where the beam points.",
  "Doppler filtering": "Doppler filtering sorts echoes by their range rate, and cancels nothing.",
  DPCA: "DPCA, the displaced phase centre antenna, sends two pulses from one point in space and subtracts their echoes.",
  "Endo-clutter":
    "An endo-clutter target has a Doppler within the main-lobe clutter, which must be cancelled to detect it.",
  Equalised: "Equalised DPCA weights the two echoes differently at each Doppler, from the antenna's known patterns.",
  "Exo-clutter":
    "An exo-clutter target has a Doppler outside the main-lobe clutter, so Doppler filtering can detect it.",
  "False alarm": "A false alarm is a detection where there is no target.",
  Feed: "The feed is the small horn at the focus that lights the dish.",
  Fold: "Pulses sample an echo, so range rates beyond a limit fold back, or alias, and read as slower ones.",
  Fore: "The fore state puts the phase centre toward the nose, and the aft state puts it toward the tail.",
  Gain: "Gain is how strongly the antenna concentrates its power into the beam.",
  GMTI: "GMTI, or ground moving target indication, is the finding of moving vehicles by a radar that looks at the ground.",
  "Grating lobe": "A grating lobe is a repeat of an array's beam, where its widely spaced elements add in phase again.",
  "Grazing angle": "The grazing angle is the angle between the line of sight and the ground that it meets.",
  "Improvement factor":
    "The improvement factor is a filter's gain in signal-to-clutter ratio, averaged over all target speeds.",
  "Internal clutter motion":
    "Internal clutter motion is the movement of leaves or water, which spreads the clutter's Doppler.",
  Keystone:
    "The keystone transform rescales each frequency's Doppler, so that an echo which moves through the ranges stays in one.",
  Lag: "The lag is the number of pulses from the first to the second of a pair that is subtracted.",
  "Land cover": "Land cover is the kind of ground, such as trees, crops or water, which sets how strongly it echoes.",
  "Main-lobe clutter":
    "Main-lobe clutter is the echo of the ground that lies in the beam itself, and not in its sidelobes.",
  MDV: "The MDV, or minimum detectable velocity, is the least radial speed at which SINR loss is acceptable: the notch's half-width.",
  "Mode mix":
    "The mode mix is the amplitude of TE21 over that of TE11. The more there is, the farther the phase centre moves.",
  "Motion compensation":
    "Motion compensation removes the Doppler that the aircraft's known motion gives to every echo.",
  MTI: "MTI, or moving target indication, subtracts one pulse's echo from a later one's, with an ordinary antenna.",
  Notch: "The notch is the band of slow speeds in which a target is lost along with the clutter.",
  "Phase centre": "The phase centre is the point from which an antenna's wave seems to come.",
  "Phase jitter": "Phase jitter is an error of phase that is new on every pulse.",
  "Phase noise":
    "Phase noise is the oscillator's wander in phase. It is quoted in dBc/Hz: the power in one hertz, against the carrier's.",
  Phasor:
    "A phasor is an arrow whose length is an echo's strength and whose angle is its phase, the point that its wave has reached.",
  "Plain antenna":
    "The plain antenna is the dish fed with TE11 alone, or a whole array, with no displaced phase centre.",
  PRF: "The PRF, or pulse repetition frequency, is the number of pulses that are sent in a second.",
  "Probability of detection":
    "The probability of detection, or Pd, is the chance that a target passes the threshold in one CPI.",
  Processor: "A processor is one way of filtering the echoes before they meet the threshold.",
  "Pulse compression": "Pulse compression is the matched filtering of a long chirp into a short peak.",
  "Radial velocity":
    "Radial velocity is a vehicle's own speed along the line of sight, and is positive away from the radar.",
  "Range ambiguity":
    "Range ambiguity arises when a far echo returns after the next pulse is sent, and so reads as a near one.",
  "Range gate": "A range gate is one sample of the echo in range, after pulse compression.",
  "Range rate":
    "Range rate is how fast the distance to something grows, by its own motion and the aircraft's together.",
  "Range walk": "Range walk is an echo's movement from one range cell to the next during a CPI.",
  RCS: "RCS, or radar cross-section, is the area that measures how strongly a target echoes.",
  "Revisit time": "The revisit time is the longest wait between two looks at one place.",
  Shadow: "Ground is in shadow when nearer terrain hides it from the radar.",
  Sidelobe: "A sidelobe is a weak copy of a strong response, at another angle, range or Doppler.",
  SINR: "SINR is the ratio of a target's echo to the interference and noise that lie on it.",
  "SINR loss": "SINR loss is how far the SINR falls short of what the plain antenna would give in noise alone.",
  "Slant range": "Slant range is the straight distance from the radar.",
  Squint: "Squint is the angle by which the beam is turned, on purpose, from straight out to the side.",
  Stabilised: "A stabilised beam keeps its depression and its squint, however the aircraft rolls, pitches or drifts.",
  "Staggered PRF": "A staggered PRF changes between CPIs, which fills blind speeds and resolves velocity ambiguity.",
  STAP: "STAP, or space–time adaptive processing, uses adaptive weights across both antennas and pulses.",
  "Steering vector":
    "A steering vector is the response of every channel and pulse to an echo of one direction and Doppler.",
  Swath: "The swath is the width of ground, out from the track, on which a vehicle would be seen.",
  Swerling:
    "The Swerling case says how an echo fluctuates: 0 is steady, 1 and 3 change between CPIs, and 2 and 4 between pulses.",
  TE11: "TE11 is the feed's ordinary mode, or pattern of field, which lights both sides of the dish alike.",
  TE21: "TE21 is a second mode of the feed, which adds to TE11 on one side of the dish and takes from it on the other.",
  Threshold: "The threshold is the power that an echo must pass to count as a detection.",
};

const HAS_INNER_CAPITAL = /^.[^ ]*\p{Lu}/u;

/** Where a text first uses a term, or −1. One with capitals after its first letter is matched as it is written. */
function placeOf(term: string, text: string): number {
  const literal = term.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const wholeWord = String.raw`(?<![\p{L}\d])${literal}(s|ed|ing)?(?![\p{L}\d])`;
  return text.search(new RegExp(wholeWord, HAS_INNER_CAPITAL.test(term) ? "u" : "iu"));
}

/** The terms that a text uses, in the order in which it first uses them. */
export function termsIn(text: string, glossary = GLOSSARY): string[] {
  return Object.keys(glossary)
    .map((term) => ({ term, place: placeOf(term, text) }))
    .filter(({ place }) => place >= 0)
    .sort((a, b) => a.place - b.place)
    .map(({ term }) => term);
}
