lesson: 2
title: Blind speeds and folding
scenario: slow-movers
set:
  processing.processors: [doppler, dpca]
  dpca.lag: 3
  targets: [{ id: car, range: 15 km, radialVelocity: 13, rcsDbsm: 0 }]
speeds: 26
steps:
  - say: >-
      With a lag of three pulses, this car starts at {targetSpeed}, where its phasors are far apart and {vehicleLeft} of
      its echo is left. What happens to that share if it speeds up?
    panel: echoes
    control: targetSpeed
    slider: [0, 26]
    ask:
      watch: vehicleLeft
      to: 20
      within: 2
      margin: 5
      falls: >-
        At {blindSpeed} a car moves half a wavelength between the paired pulses. Its phasor makes a whole turn, so it
        cancels as if it were still. That is a blind speed.
  - say: >-
      The curve of SINR loss shows every speed at once. DPCA's has the notch at zero, where the ground is, and another at
      {blindSpeed}.
    set: { targets.0.radialVelocity: 20 }
    panel: loss
    readout: blindSpeed
    equation: blind speed = λ · PRF / (2 · L)
    where: λ is the wavelength, and L the lag.
  - say: >-
      DPCA makes one difference from every two pulses, so its map reaches only ±{foldSpeed}. A faster
      vehicle folds back in from the other side. This car's range rate of {targetRate} is drawn at {targetReading}.
    set: { targets.0.radialVelocity: 24 }
    panel: maps
    readout: targetReading
recap: A longer lag brings the first blind speed lower. Folding is another matter, and leaves an echo but misreads its speed.
challenge:
  say: The car is at the blind speed again. Change the radar so that it loses under 10 dB there, and still cancels 20 dB.
  set: { targets.0.radialVelocity: 20 }
  controls: [lag, prf, match]
  goals: [{ figure: targetLoss, below: 10 }, { figure: cancelled, above: 20 }]
