# Two real apertures are identical, so they cancel far deeper than one dish's two states can.
# This is slow-movers with two 35 cm dishes side by side: the same width, a wider baseline, and twice the hardware.
version: 1
name: Classic DPCA with two dishes
frequency: 10 GHz
antenna:
  reflector: { focalLength: 21 cm, diameter: 35 cm, clearance: 2 cm }
  feed: { model: trigonometric, taper: 4.5 }
  array: { elements: 2, spacing: matched } # 35.2 cm at lag 4
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [13.1 km, 16.93 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }
clutter: { gammaDb: -12 }
dpca: { scheme: simultaneous, lag: 4 }
processing: { processors: [doppler, dpca] }
targets:
  - { id: tractor, range: 14.6 km, radialVelocity: 1.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15 km, radialVelocity: -3 m/s, rcsDbsm: 5 }
  - { id: car, range: 15.5 km, radialVelocity: 5 m/s, rcsDbsm: 3 }
