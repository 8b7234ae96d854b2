# A slow platform needs a long lag.
# At lag 1 the phase centres are only 1.25 cm apart, and the canceller takes a walker away with the ground.
# Try --set dpca.lag=1.
version: 1
name: Walkers from a slow UAV
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 2 kHz, peakPower: 20 W, pulseWidth: 4 us, bandwidth: 15 MHz, rangeWindow: [4.4 km, 5.7 km] }
platform: { speed: 90 km/h, altitude: 800 m }
clutter: { terrain: farmland }
dpca: { lag: 7, mix: matched }
processing: { processors: [doppler, dpca] }
targets:
  - { id: walker, range: 4.85 km, radialVelocity: 0.5 m/s, rcsDbsm: 0 }
  - { id: runner, range: 5.2 km, groundSpeed: 10 km/h, heading: -15 deg, rcsDbsm: 0 }
