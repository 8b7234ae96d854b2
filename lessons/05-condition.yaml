lesson: 2
title: The DPCA condition
scenario: slow-movers
set: { processing.processors: [doppler, dpca] }
steps:
  - say: >-
      The phase centres are {separation} apart, and the aircraft flies {needed} between the pulses of a pair. The DPCA
      condition is that these are equal, so that the aft dot lies under the fore one.
    panel: track
    equation: d = V · L / PRF
    where: d is the distance between the phase centres, V the aircraft's speed, and L the lag.
  - say: >-
      The clutter attenuation starts at {cancelled}: the gap between these two curves. What happens to it if the PRF is cut by
      a quarter, and the dish is left as it is?
    panel: spectrum
    control: prf
    ask:
      watch: cancelled
      to: 3000
      margin: 1
      choices: [It gets worse, It stays the same, It gets better]
      falls: >-
        The aircraft now flies {needed} between pulses, but the phase centres are still {separation} apart. So the two
        pulses leave from different places.
  - say: >-
      The PRF is now {prf}, the phase centres are {separation} apart, and {needed} is needed. The button finds the mode
      mix that makes them equal. Watch the dots line up, and the clutter fall.
    set: { radar.prf: 3000, dpca.mix: 0.1866 }
    panel: track
    control: match
recap: DPCA works only while the phase centres are as far apart as the aircraft flies between the paired pulses.
challenge:
  say: The aircraft has sped up, and the dish's mix is stuck. Meet the condition again by changing only the PRF.
  set: { platform.speed: 220, dpca.mix: 0.1866 }
  controls: [prf]
  goals: [{ figure: gap, below: 0.1 }]
