lesson: 2
title: Where is the vehicle?
scenario: slow-movers
set:
  processing.processors: [doppler]
  targets: [{ id: car, range: 15 km, azimuth: 1.2 deg, radialVelocity: -9 m/s, rcsDbsm: 15 }]
steps:
  - say: >-
      This car is off the beam's axis. Its own radial velocity is {targetSpeed}, but the aircraft's motion makes its range
      rate {targetRate}. A radar that cannot tell the azimuth gets both its place and its speed wrong.
    panel: scene
    readout: targetRate
  - say: >-
      With one antenna the radar can only say that the car is in the beam, and it is {placeError} out. DPCA has a fore and
      an aft phase centre. What does that do to the error?
    panel: located
    control: processor
    equation: sin θ = (v − range rate) / V
    where: θ is the azimuth, v the car's own radial velocity, and V the aircraft's speed.
    ask:
      watch: placeError
      to: dpca
      margin: 20
      falls: >-
        The angle between the echoes gives the car's own speed. Whatever else is in its range rate must be the aircraft's
        share, and that gives the azimuth.
recap: The two states that cancel the ground also measure an angle, which puts a vehicle on the map with its true speed.
challenge:
  say: A weak echo gives a rough angle. How large must this small car be, to be placed within 35 m?
  set: { processing.processors: [doppler, dpca], targets.0.rcsDbsm: -5 }
  controls: [targetSize]
  goals: [{ figure: placeError, below: 35 }]
