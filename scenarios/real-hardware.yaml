# The radar of slow-movers, built from imperfect parts and with a 100 MHz chirp. Every fault here is an assumption, not a measurement.
version: 1
name: Real hardware
seed: 1
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: II
  # The two modes travel at different speeds along this guide, so their relative phase drifts across the chirp.
  hardware: { radius: 18 mm, length: 45 mm }

radar:
  prf: 4 kHz
  peakPower: 200 W
  pulseWidth: 10 us
  bandwidth: 100 MHz # 1.5 m of range resolution
  sampleRate: 150 MHz
  rangeWindow: [14.5 km, 15.6 km]
  atmosphereDbPerKm: 0.012 # clear air at X band
  cpis: 6

platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg, earth: flat }

errors:
  # What calibration can find.
  modeLeakageDb: -30
  channelGainDb: 0.3
  channelPhase: 2 deg
  channelDelay: 0.5 ns
  # What it cannot.
  phaseJitter: 0.3 deg
  phaseNoise: [[100 Hz, -70], [1 kHz, -90], [10 kHz, -105], [100 kHz, -115], [1 MHz, -130]]
  vibration: [{ frequency: 30 Hz, amplitude: 0.2 mm }, { frequency: 120 Hz, amplitude: 0.05 mm }]
  aperture: { phaseRms: 2 deg, correlationLength: 10 cm } # 0.08 mm of roughness on the dish

clutter: { gammaDb: -12 }
dpca: { scheme: alternating, lag: 1, mix: matched }

# `dpca predict` ranks these faults, and gives the limit on each.
processing: { processors: [doppler, dpca, equalised] }

targets:
  - { id: tractor, range: 14.6 km, azimuth: 0, radialVelocity: 1.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15 km, azimuth: 0, radialVelocity: -3 m/s, rcsDbsm: 5 }
  - { id: car, range: 15.5 km, azimuth: 0, radialVelocity: 5 m/s, rcsDbsm: 3 }
