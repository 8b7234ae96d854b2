# Twenty seconds of flight past two roads. The dish's two states place each vehicle, and the tracker follows it.
version: 1
name: A survey of two roads
seed: 1
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: II

radar:
  # Alternating pairs fold every 27 to 34 m/s. Three PRFs fold a velocity three ways, which only the true one fits.
  stagger: [4 kHz, 3.6 kHz, 4.5 kHz]
  peakPower: 1 kW
  pulseWidth: 4 us
  bandwidth: 10 MHz
  rangeWindow: [14.1 km, 15.9 km]
  pulsesPerCpi: 256
  cpis: 312

platform:
  speed: 176 m/s
  altitude: 3 km
  depression: 11.54 deg
  # This ties the ground's axes to the earth, so that the tracks are also written as GeoJSON.
  origin: { latitude: 49.8, longitude: -97.6, heading: 20, side: right }

clutter: { gammaDb: -12 }
dpca: { scheme: alternating, lag: 1, mix: matched }
processing: { processors: [doppler, dpca] }
tracking: {}

# x runs along the track from the aircraft's place at time zero, and y across it. The beam is 900 m wide at y = 14.7 km.
# The high road runs from (700, 13900) to (2300, 15500). A lane crosses it at (1500, 14700), and turns at (2700, 14300).
targets:
  - { id: fast-car, route: [[800, 14000], [2300, 15500]], groundSpeed: 42 m/s, rcsDbsm: 8 }
  - { id: bus, route: [[2200, 15400], [700, 13900]], groundSpeed: 14 m/s, rcsDbsm: 15 }
  - { id: convoy-1, route: [[1900, 15100], [2300, 15500]], groundSpeed: 8 m/s, rcsDbsm: 12 }
  - { id: convoy-2, route: [[1840, 15040], [2300, 15500]], groundSpeed: 8 m/s, rcsDbsm: 12 }
  - { id: convoy-3, route: [[1780, 14980], [2300, 15500]], groundSpeed: 8 m/s, rcsDbsm: 12 }
  - { id: convoy-4, route: [[1720, 14920], [2300, 15500]], groundSpeed: 8 m/s, rcsDbsm: 12 }
  # These two reach the crossing together.
  - { id: lorry, route: [[1440, 14640], [2300, 15500]], groundSpeed: 10 m/s, rcsDbsm: 14, swerling: 1 }
  - { id: pickup, route: [[1597, 14668], [600, 15000]], groundSpeed: 12 m/s, rcsDbsm: 9 }
  # This one stands for two seconds while the beam is on it.
  - { id: van, route: [[1130, 14330], [1100, 14300], [700, 13900]], waits: [0, 2 s], groundSpeed: 9 m/s, rcsDbsm: 8 }
  - { id: tractor, route: [[750, 14950], [2700, 14300]], groundSpeed: 6 m/s, rcsDbsm: 12 }
  - { id: motorbike, route: [[2550, 14350], [2700, 14300], [2700, 13900]], groundSpeed: 10.5 m/s, rcsDbsm: 6 }
  - { id: harvester, route: [[2700, 14000], [2700, 14300]], groundSpeed: 3 m/s, rcsDbsm: 14, swerling: 3 }
