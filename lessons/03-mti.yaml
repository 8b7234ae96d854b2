lesson: 3
title: An ordinary antenna is not enough
scenario: slow-movers
set: { processing.processors: [doppler] }
steps:
  - say: >-
      These curves are the probability of detection of a small vehicle, against its speed, and the optimum is the best that
      this dish could do. Doppler filtering sees none that is slower than {slowest}. MTI subtracts one pulse from the
      next. What will it do to that speed?
    panel: detection
    control: processor
    ask:
      watch: slowest
      to: mti
      margin: 1
      holds: MTI weakens a vehicle just as much as the ground of the same range rate, so it stands out no better.
  - say: >-
      Here is why. The antenna moves on between the two pulses, so the ground's phasors part just as a vehicle's do, and
      {groundLeft} of its echo is left. What happens to that share with DPCA, which holds the phase centre still?
    set: { processing.processors: [doppler, mti] }
    panel: echoes
    control: processor
    equation: angle = 4π · V · T · sin θ / λ
    where: V · T is the distance flown between the pulses, θ a patch's angle ahead, and λ the wavelength.
    ask:
      watch: groundLeft
      to: dpca
      margin: 2
      falls: With no distance between the two pulses, the angle is nearly zero for every patch at once.
recap: Subtracting is not enough by itself. The two pulses must also be sent from the same place.
challenge:
  say: MTI does work on a radar that hardly moves. How slowly must this one go for MTI to cancel 25 dB?
  set: { processing.processors: [doppler, mti] }
  controls: [speed]
  goals: [{ figure: cancelled, above: 25 }]
