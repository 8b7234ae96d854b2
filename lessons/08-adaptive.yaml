lesson: 2
title: Learning the weights
scenario: slow-movers
set: { processing.processors: [doppler, dpca], processing.calibrate: false }
steps:
  - say: >-
      In a crosswind the aircraft crabs, and this radar does not calibrate, so it does not know it.
      With no crab, DPCA detects a small vehicle from {slowest} upward. What does half a degree of crab do to that speed?
    panel: detection
    control: crab
    ask:
      watch: slowest
      to: 0.5
      margin: 0.3
      rises: The aircraft now drifts along the beam, so all the ground has a range rate, and no longer cancels.
  - say: >-
      The crab stays. Adaptive weights are not told of it, but learn from the ground at neighbouring ranges. What do they
      do to the slowest detected speed?
    set: { platform.crab: 0.5 }
    panel: spectrum
    control: processor
    equation: w = R⁻¹ · s
    where: R is the covariance of the ground's two echoes, and s is how a vehicle's echo divides between them.
    ask:
      watch: slowest
      to: adaptive
      margin: 0.3
      falls: >-
        Each range rate hears one narrow strip of ground, so one weight can cancel it, whatever made the mismatch. The
        spike is the strip on the beam's axis, which lies in the same direction as a vehicle would.
recap: Fixed subtraction trusts the geometry. Adaptive weights measure it, but need plenty of similar ground to learn from.
challenge:
  say: With this crab and some wind, which processors get the slowest detected speed below 2.5 m/s?
  set: { platform.crab: 0.5, clutter.wind: 2 }
  controls: [processor]
  goals: [{ figure: slowest, below: 2.5 }]
