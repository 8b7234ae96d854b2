# Real ground is uneven: bright and dark fields, shadows, spiky texture and buildings. Six vehicles drive across it.
version: 1
name: Vehicles in the countryside
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }

radar:
  prf: 4 kHz
  peakPower: 200 W
  pulseWidth: 10 us
  bandwidth: 10 MHz
  sampleRate: 20 MHz
  noiseFigureDb: 4
  lossesDb: 4
  rangeWindow: [13.1 km, 16.93 km]
  pulsesPerCpi: 256
  cpis: 10

platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg }

# All of it is fixed to the earth, so it drifts through the beam as the aircraft flies.
clutter:
  gammaDb: -15
  fields: { size: 250 m, spreadDb: 5, shadowShare: 0.14 }
  buildings: { perKm2: 5, rcsDbsm: [25, 45] }
  textureShape: 2

processing: { processors: [dpca, equalised, adaptive, stap], window: blackman, pfa: 1e-6 }

# A heading of 90° is straight away from the track.
targets:
  - { id: car, range: 13.9 km, azimuth: 0.4, groundSpeed: 14 m/s, heading: 250, length: 4 m, rcsDbsm: 15 }
  - { id: tractor, range: 14.35 km, azimuth: -0.2, groundSpeed: 4 m/s, heading: 90, length: 5 m, rcsDbsm: 18 }
  - { id: bus, range: 14.8 km, azimuth: 0.8, groundSpeed: 9 m/s, heading: 300, length: 12 m, rcsDbsm: 24 }
  - { id: van, range: 15.2 km, azimuth: 0, groundSpeed: 11 m/s, heading: 50, length: 6 m, rcsDbsm: 17 }
  - { id: lorry, range: 15.65 km, azimuth: -0.4, groundSpeed: 6 m/s, heading: 270, length: 16 m, rcsDbsm: 27 }
  - { id: road-train, range: 16.1 km, azimuth: 0.5, groundSpeed: 12 m/s, heading: 100, length: 20 m, rcsDbsm: 30 }
