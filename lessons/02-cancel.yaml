lesson: 2
title: Subtracting the ground
scenario: slow-movers
set:
  processing.processors: [doppler, dpca]
  targets: [{ id: van, range: 15 km, azimuth: 0, radialVelocity: 6 m/s, rcsDbsm: 5 }]
steps:
  - say: >-
      DPCA sends a fore pulse and then an aft one from the same point in the air. Each echo is drawn as a phasor. Still
      ground gives nearly the same echo twice, so the difference is only {groundLeft} of it. The van moves between the
      pulses, so its phasors part, and {vehicleLeft} is left.
    panel: echoes
    readout: groundLeft
  - say: >-
      The angle between the van's phasors is set by how far it moves between the pulses. What happens to the share of
      its echo that is left if it nearly stops?
    panel: echoes
    control: targetSpeed
    slider: [0, 12]
    equation: angle = 4π · v · T / λ
    where: v is the van's speed, T the time between the two pulses, and λ the wavelength.
    ask:
      watch: vehicleLeft
      to: 0.5
      margin: 2
      falls: The slower it goes, the more alike its two echoes are, and the more it cancels along with the ground.
  - say: >-
      These maps show the same scene without and with the subtraction. A square is a detection. Most of the clutter has
      gone from DPCA's map, and a van of this size is seen from {slowest} upward.
    panel: maps
    readout: slowest
recap: Two pulses from one place hear the same ground, so subtracting them removes it. Whatever has moved is left.
challenge:
  say: Subtracting can even strengthen an echo. Find a speed at which more than one and a half times the van's is left.
  controls: [targetSpeed]
  goals: [{ figure: vehicleLeft, above: 150 }]
