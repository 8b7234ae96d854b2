# Half a minute of an orbit round an invented valley. Its spurs hide some of the roads, and the beam turns as it looks.
version: 1
name: Traffic in a valley
seed: 1
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: II

radar:
  stagger: [3.2 kHz, 2.9 kHz, 3.6 kHz]
  peakPower: 1 kW
  pulseWidth: 4 us
  bandwidth: 10 MHz
  rangeWindow: [10.9 km, 13.5 km]
  pulsesPerCpi: 256
  cpis: 376

# The aircraft starts 12 km south of the valley, going east, and circles it with the radar on its left.
platform:
  speed: 150 m/s
  altitude: 2600 m
  orbit: 12 km
  origin: { latitude: 46.192, longitude: 8, heading: 90, side: left }

site: { elevation: valley-elevation.tif, landCover: valley-cover.tif, roads: valley-roads.geojson }
traffic: { count: 40, speed: [8, 22], rcsDbsm: [8, 16] }

clutter: {}
processing: { processors: [dpca] }
tracking: {}
