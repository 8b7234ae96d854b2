lesson: 2
title: Why the ground hides slow vehicles
scenario: slow-movers
set:
  processing.processors: [doppler]
  targets: [{ id: van, range: 15 km, azimuth: 0, radialVelocity: 3 m/s, rcsDbsm: 5 }]
speeds: 16
steps:
  - say: >-
      An aircraft flies to the right, and its radar's beam lights the ground to one side. Each patch is coloured by its
      range rate: ground ahead is closing, and ground behind is receding. Drag the van, or focus it and use the arrow
      keys. The van moves, yet some still ground in the beam has just its colour.
    panel: scene
  - say: >-
      The radar measures range rate by Doppler. The van's is its own radial velocity, {targetSpeed}, plus that of the
      ground under it. Here that makes {targetRate}. Drag it across the beam, and watch the figure change.
    panel: scene
    readout: targetRate
    equation: range rate = v − V · sin θ
    where: v is the van's radial velocity, V the aircraft's speed, and θ the angle ahead of straight out.
  - say: >-
      This curve is the clutter, sorted by range rate. The aircraft starts at a crawl, where the ground fills only
      ±{clutterSpread}. What happens to that band at a real aircraft's speed?
    set: { platform.speed: 20 }
    panel: spectrum
    control: speed
    ask:
      watch: clutterSpread
      to: 176
      margin: 0.5
      choices: [It narrows, It stays the same, It widens]
      rises: One edge of the beam looks ahead and the other behind, so the band grows in step with the speed.
  - say: >-
      This map is all that the radar has to go on. The bright band is the ground, and the circle marks where the van
      truly is. Doppler filtering detects a van of this size only from {slowest} upward, at the edge of the band.
    panel: maps
    readout: slowest
recap: >-
  A moving radar gives the ground a spread of range rates, and a slow vehicle's echo lies among them. Finding it all the
  same is the job of GMTI.
challenge:
  say: How slowly must the aircraft fly for Doppler filtering to see this van? Could an aeroplane do that?
  controls: [speed]
  goals: [{ figure: slowest, below: 3 }]
