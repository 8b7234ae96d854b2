# A crab of one degree ruins the fixed canceller, and adaptive weights repair it.
# The aircraft drifts toward the ground that it looks at, which adds a phase between the paired pulses.
# Calibration would take the crab out, so it is off here.
version: 1
name: Crabbing in a crosswind
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [13.1 km, 16.93 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg, crab: 1 deg }
clutter: { gammaDb: -12 }
processing: { processors: [doppler, dpca, adaptive], calibrate: false }
targets:
  - { id: tractor, range: 14.6 km, radialVelocity: 1.5 m/s, rcsDbsm: 13 }
  - { id: van, range: 15 km, radialVelocity: -3 m/s, rcsDbsm: 7 }
  - { id: car, range: 15.5 km, radialVelocity: 5 m/s, rcsDbsm: 5 }
