# A Ku-band radar on an uncrewed aircraft, with a 75 × 40 cm dual-mode dish. Compare it with the two panel arrays.
version: 1
name: Dual-mode dish
frequency: 16.5 GHz

antenna:
  reflector: { focalLength: 45 cm, diameter: 40 cm, width: 75 cm, clearance: 3 cm }
  feed: { model: waveguide, radius: 13 mm }

radar:
  prf: 2 kHz
  peakPower: 500 W
  pulseWidth: 20 us
  bandwidth: 15 MHz
  rangeWindow: [23.5 km, 26.5 km]
  pulsesPerCpi: 256
  cpis: 4

platform: { speed: 80 m/s, altitude: 6 km }
clutter: { terrain: wooded-hills }
dpca: { scheme: simultaneous, lag: 1, mix: matched }
processing: { processors: [doppler, dpca, equalised, adaptive, stap] }
prediction: { rcsDbsm: 5, pd: 0.9 }

# An assumed need: to see a vehicle at walking pace, with no blind speed in town traffic.
requirements: { slowestDetected: 1.4 m/s, firstBlindSpeed: 14 m/s }

targets:
  - { id: car, range: 25 km, radialVelocity: 2 m/s, rcsDbsm: 5 }
