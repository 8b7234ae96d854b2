# The radar of uav-dish, with three flat panels in the same 75 × 40 cm.
version: 1
name: Three panels
frequency: 16.5 GHz

antenna:
  array: { elements: 3, element: panel, panel: { width: 25 cm, height: 40 cm } }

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
dpca: { scheme: simultaneous, lag: matched }
processing: { processors: [doppler, dpca, equalised, adaptive, stap] }
prediction: { rcsDbsm: 5, pd: 0.9 }

# An assumed need: to see a vehicle at walking pace, with no blind speed in town traffic.
requirements: { slowestDetected: 1.4 m/s, firstBlindSpeed: 14 m/s }

targets:
  - { id: car, range: 25 km, radialVelocity: 2 m/s, rcsDbsm: 5 }
