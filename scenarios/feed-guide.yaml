# An open guide that carries TE11 and TE21, on the dish and the radar of slow-movers. `dpca feed` solves it.
version: 1
name: An open guide, from its dimensions
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  case: II
  metal: { shape: guide, radius: 18 mm, wall: 2 mm, length: 80 mm, flareAngle: 0 }
radar: { prf: 4 kHz, peakPower: 200 W, bandwidth: 10 MHz, rangeWindow: [13.1 km, 16.93 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }
clutter: { gammaDb: -12 }
targets:
  - { id: tractor, range: 14.6 km, radialVelocity: 2.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15.4 km, radialVelocity: -4 m/s, rcsDbsm: 8 }
