# Receiving both ports at once loses no gain on transmit and uses every pulse, so it sees slower targets.
# Adaptive weights then find the best combination in each Doppler bin. Try --set dpca.scheme=alternating.
version: 1
name: Simultaneous receive with adaptive processing
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [13.1 km, 16.93 km] }
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }
clutter: { gammaDb: -12 }
dpca: { scheme: simultaneous, lag: 1, mix: matched }
processing: { processors: [doppler, dpca, adaptive] }
targets:
  - { id: tractor, range: 14.6 km, radialVelocity: 1.5 m/s, rcsDbsm: 6 }
  - { id: van, range: 15 km, radialVelocity: -3 m/s, rcsDbsm: 0 }
  - { id: car, range: 15.5 km, radialVelocity: 5 m/s, rcsDbsm: -2 }
