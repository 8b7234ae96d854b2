# Crab, a leaky feed and a mismatched receiver leave 3 dB of cancellation. Calibrating on the ground's own echo restores 26.
version: 1
name: Self-calibration on a real aircraft
seed: 1
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: II

radar: { prf: 4 kHz, peakPower: 200 W, bandwidth: 10 MHz, rangeWindow: [13.1 km, 16.93 km], cpis: 8 }

# A crosswind of 6 m/s turns the nose by 2°, and every velocity then reads 6 m/s low.
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg, crab: 2 deg }

# The radar knows none of these. A built feed has had −22 dB between its ports.
errors: { modeLeakageDb: -22, channelGainDb: 1, channelPhase: 5 deg }

clutter: { gammaDb: -12 }
dpca: { scheme: alternating, lag: 1, mix: matched }

# Try --set processing.calibrate=false. `dpca predict` gives the size of each fault that either way can bear.
processing: { processors: [doppler, dpca, equalised], calibrate: true }

targets:
  - { id: tractor, range: 14.6 km, azimuth: 0, radialVelocity: 1.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15 km, azimuth: 0, radialVelocity: -3 m/s, rcsDbsm: 5 }
  - { id: car, range: 15.5 km, azimuth: 0, radialVelocity: 5 m/s, rcsDbsm: 3 }
