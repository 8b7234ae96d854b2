lesson: 2
title: Why some clutter is always left
scenario: slow-movers
set: { processing.processors: [doppler, dpca] }
steps:
  - say: >-
      The DPCA condition starts exactly met, yet the clutter attenuation is only {cancelled}. What happens to it with a little
      less TE21, so that the phase centres fall short?
    panel: spectrum
    control: mix
    slider: [0.14, 0.22]
    ask:
      watch: cancelled
      to: 0.174
      margin: 0.2
      choices: [It gets worse, It stays the same, It gets better]
      rises: >-
        The two states are not quite copies of one pattern. Toward the beam's edge their phases part faster than a pure
        shift would, so the best mix is a compromise between angles.
  - say: >-
      Each bar is one cause of what is left. Raise the wind, which shakes the leaves between the pulses, and see whether
      it ever overtakes the mismatch of the patterns.
    panel: budget
    control: wind
    equation: 1 / A = 1 / A₁ + 1 / A₂ + …
    where: A is the attenuation as a ratio of powers, and each term is what one cause, other than noise, would allow if they were unrelated.
recap: Subtracting removes only what the two echoes share. Any difference between the patterns, or in the ground, remains.
challenge:
  say: Find a way to cancel more than 30 dB with plain DPCA. What does it cost?
  controls: [prf, mix, match, best]
  goals: [{ figure: cancelled, above: 30 }]
