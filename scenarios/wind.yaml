# No antenna can cancel clutter that moves by itself.
# This is slow-uav over trees in a stiff breeze. In the 3.5 ms between paired pulses the leaves have moved.
# Try --set clutter.wind=0.
version: 1
name: Wind-blown clutter
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 2 kHz, peakPower: 20 W, pulseWidth: 4 us, bandwidth: 15 MHz, rangeWindow: [4.4 km, 5.7 km] }
platform: { speed: 90 km/h, altitude: 800 m }
clutter: { terrain: farmland, wind: 15 kt }
dpca: { lag: 7, mix: matched }
processing: { processors: [doppler, dpca, adaptive] }
targets:
  - { id: walker, range: 4.85 km, radialVelocity: 0.5 m/s, rcsDbsm: 0 }
  - { id: runner, range: 5.2 km, groundSpeed: 10 km/h, heading: -15 deg, rcsDbsm: 0 }
