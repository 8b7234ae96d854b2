import * as antenna from "./validate-antenna.js";
import * as feeds from "./validate-feeds.js";
import * as radar from "./validate-radar.js";

export const validation = `# Validation

\`npm run docs\` writes this page from the files in \`reference/\`, and the tests hold the same figures to their tolerances.
"The thesis" is Z. Allahgholi Pour, _Investigation of Parabolic Reflector Antennas as Single- and Multi-Phase Centre
Virtual Antennas_, PhD thesis, University of Manitoba, 2011. Of its figures in \`reference/thesis.json\`, ${antenna.thesisScore}
are within tolerance. The other ${antenna.thesisMisses} are listed first, with the other results that are not reproduced.

The dish's model leaves out edge diffraction, blockage and the feed's direct radiation.
Below ten wavelengths across, a dish gets a warning.

## Not reproduced

Nothing is tuned toward these. Several are sidelobes, where the thesis reads the first lobe or a shoulder and we read the
highest lobe. The second solver is a separate numpy model of physical optics that is not in the repository: only its
figures are, so they cannot be computed again from here.

${antenna.differsTable}

The \`slotted-choke\` preset, the thesis's own fit to its feed, does better on the prototype dish at 9 GHz than §3.5.1
reports for the feed itself. The plain guide is an open TE11 waveguide of 18 mm radius.

${antenna.chokeTable}

The prototype's measured drift with frequency (§5.3.2) does not follow from either analytic feed, nor from the
[solved one](#solved-feeds).

${antenna.driftTable}

Of §3.6, a phase error on TE21 alone is reproduced. One common to both modes is not: it leaves the cross-polar level
almost as it was. The dish is 50 λ across at F/D 0.5, with the matched feed for n2 = 2.6. The thesis also varies n2, and starts from a lower level.

${antenna.phaseErrorTable}

## Solved feeds

These are the [presets](feeds.md#presets) that openEMS solved, with the [guesses](feeds.md#the-thesiss-feeds) that the
thesis leaves to be made. The thesis used HFSS. The separate model made the same guesses, except for the ring, on meshes of
its own. Dish figures are for the prototype.

${feeds.feedTable}

The thesis's own figures are missed in three places: the choke's cross-polar gain over an open guide, the stepped feed's
cross-polar at 45°, and the ring's match. The stepped feed's figures still move with the mesh. The ring's match here is that
of pairs of probes in antiphase, where the thesis gives each probe's alone, and the ring is not a validated model.

The next table has the solved ring on the prototype dish, at the drives that the thesis measured it with (§5.3.2). The
attenuation is that of \`prototype-flight\`, first with the mix and phase of 10 GHz, and then with those that give the
right separation at each frequency.

${feeds.ringDriftTable}

The phase centre is within 1.3 cm of the measurement, but it does not rise with frequency. Cancellation holds at 10.25 GHz,
and is lost at 9.5 GHz with either setting.

## TICRA GRASP

A 1 m offset dish with a Gaussian feed, from an example run in the test data of python-graspfile. Where that file is at
hand, a test also holds the complex co- and cross-polar fields to 40 dB below the peak.

${antenna.graspTable}

## Radar

Figures from other tools and from closed forms.

${radar.outsideTable}

\`dpca predict slow-movers\` against a separate numpy model, which is not in the repository either. SINR loss is
compared at 1, 1.5, 3, 5, 8 and 10 m/s for \`doppler\`, \`dpca\`, \`adaptive\` and \`optimum\`.

${radar.modelTable}

${radar.crossPolarTable}

The optimum's minimum detectable velocity (MDV), at a loss of 12 dB, for the example radar of J. Ward's _Space-Time Adaptive
Processing for Airborne Radar_: 450 MHz, 18 cosine elements at λ/2, 18 pulses at 300 Hz, 9 km up and 130 km away, with
clutter 47 dB over the noise on an element. The figures come from a separate numpy model, not from Ward's report.

${radar.wardTable}

Tests also hold clutter rank to Brennan's rule, trained weights to the Reed–Mallett–Brennan loss, each CFAR to its
false-alarm rate, and simulation to prediction within 1 dB on every bundled scenario. Nothing has been compared with
flight data, and the wind model's constants and the terrain presets have not been checked against their sources.

## Matched feed

\`dpca design --matched-feed\` against Tables 3.1 and 3.2, with n2 = 2.6.

${antenna.matchedTable}

## Feed hardware

\`dpca design prototype --hardware\` against §5.2.

${antenna.hardwareTable}

## The thesis's tables

${antenna.thesisTable}
`;
