# The two states differ most in their cross-polar patterns, so ground that depolarises is cancelled less.
# Try --set clutter.crossPolDb=null.
version: 1
name: Cross-polar clutter
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [13.1 km, 16.93 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }
clutter: { gammaDb: -12, crossPolDb: -8 }
processing: { processors: [doppler, dpca] }
targets:
  - { id: tractor, range: 14.6 km, radialVelocity: 1.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15 km, radialVelocity: -3 m/s, rcsDbsm: 5 }
  - { id: car, range: 15.5 km, radialVelocity: 5 m/s, rcsDbsm: 3 }
