# Vehicles on one road share a Doppler bin, so each lies in the cells that set the others' thresholds.
# The default detector clips them out of those cells, and finds even the motorcycle. Try --set processing.cfar=ca.
version: 1
name: A convoy on one road
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }
  feed: { model: trigonometric, taper: 4.5 }
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [14 km, 16 km] }
platform: { speed: 176 m/s, altitude: 3 km }
clutter: { terrain: farmland }
processing: { processors: [doppler, dpca] }
targets:
  - { id: lorry-1, range: 14.85 km, radialVelocity: 4 m/s, rcsDbsm: 20 }
  - { id: lorry-2, range: 14.91 km, radialVelocity: 4 m/s, rcsDbsm: 20 }
  - { id: van, range: 14.97 km, radialVelocity: 4 m/s, rcsDbsm: 10 }
  - { id: lorry-3, range: 15.03 km, radialVelocity: 4 m/s, rcsDbsm: 20 }
  - { id: motorcycle, range: 15.1 km, radialVelocity: 4 m/s, rcsDbsm: 3 }
