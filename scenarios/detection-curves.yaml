# Monte Carlo detection curves for `dpca sweep`: how slow and how small can a fluctuating target be?
version: 1
name: Detection against velocity and size
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
# Only the ground near the target matters, so a short range window makes each trial cheaper.
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [14.6 km, 15.4 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }
clutter: { gammaDb: -12 }
processing: { processors: [doppler, dpca] }
targets:
  - { id: vehicle, range: 15 km, radialVelocity: 3 m/s, rcsDbsm: 10, swerling: 1 }
sweep:
  trials: 100
  vary:
    targets.vehicle.radialVelocity: { from: 0, to: 12 m/s, step: 1.5 m/s }
    targets.vehicle.rcsDbsm: [0, 5, 10]
