lesson: 2
title: Calibrating and equalising
scenario: self-calibration
set: { processing.processors: [doppler, dpca], processing.calibrate: false }
speeds: 22
steps:
  - say: >-
      This aircraft has 2° of crab, a leaky feed and a mismatched receiver, and its radar knows of none of them. The
      clutter attenuation starts at {cancelled}. What does calibration do to that?
    panel: spectrum
    control: calibrate
    equation: drift = V · sin ψ
    where: V is the aircraft's speed and ψ the crab. The drift shifts the whole hump of the ground away from zero.
    ask:
      watch: cancelled
      to: "on"
      margin: 1
      rises: The hump's shift shows {crabFound} of crab, and the ratio of the two echoes shows the other faults.
  - say: >-
      Even a perfect radar leaves the mismatch between its two patterns. Those are known, so equalised DPCA can give each
      range rate a weight of its own. What does that do to the attenuation?
    set: { processing.calibrate: true }
    panel: budget
    control: processor
    ask:
      watch: cancelled
      to: equalised
      margin: 1
      rises: It needs no neighbouring ground to learn from, so a convoy cannot mislead it.
  - say: >-
      Equalised DPCA trusts the patterns that it was given. What happens to its attenuation if the faults are left in?
    set: { processing.calibrate: true, processing.processors: [doppler, equalised] }
    panel: spectrum
    control: calibrate
    ask:
      watch: cancelled
      to: "off"
      margin: 1
      falls: Its weights are right for another antenna, so it needs calibration even more than plain DPCA does.
recap: Calibration takes out the faults that the radar cannot know, and equalising takes out the mismatch that it can.
challenge:
  say: Suppose that calibration were not allowed. Which faults must the builder remove for DPCA to cancel 15 dB, and what still holds it back?
  controls: [crab, leakage]
  goals: [{ figure: cancelled, above: 15 }]
