# The dish that was built on the bench can find slow movers from a jet.
# It is 36 inches wide along track, so the 8.3 cm flown between pulses costs it under 1 dB of gain.
version: 1
name: The prototype dish in flight
frequency: 10 GHz
antenna:
  reflector: { focalLength: 45 cm, diameter: 27 in, width: 36 in, clearance: -6.25 cm, feedTilt: centre }
  feed: { model: preset, name: shorted-ring }
radar: { prf: 3 kHz, peakPower: 1 kW, rangeWindow: [28 km, 31.8 km] }
platform: { speed: 486 kt, altitude: 20000 ft, earth: spherical }
clutter: { terrain: farmland }
dpca: { lag: 1, mix: matched }
targets:
  - { id: lorry, range: 29.4 km, groundSpeed: 10 km/h, heading: 90 deg, rcsDbsm: 11 }
  - { id: car, range: 30.3 km, groundSpeed: 30 km/h, heading: -30 deg, rcsDbsm: 10 }
