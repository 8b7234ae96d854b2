# A beam that looks 35° ahead needs less separation, and weights for each Doppler bin cancel 17 dB more than fixed ones.
version: 1
name: A squinted beam, and an equalised canceller
seed: 1
frequency: 10 GHz

antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: II

# Ten times the power of slow-movers, so that the ground, and not the noise, is what hides a target.
radar: { prf: 4 kHz, peakPower: 2 kW, bandwidth: 10 MHz, rangeWindow: [13.1 km, 16.93 km], cpis: 8 }

# The ground ahead closes at 99 m/s, and at a rate that changes with range. The radar knows that and takes it out.
# Only the 144 m/s across the beam is left to cancel, so `matched` parts the phase centres by 3.6 cm in place of 4.4.
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg, squint: 35 deg }

clutter: { terrain: mountains }
dpca: { scheme: alternating, lag: 1, mix: matched }

# fore − aft leaves most at the edges of the beam, where the two patterns differ. `equalised` knows how they differ.
processing: { processors: [doppler, dpca, equalised] }

# Azimuths are from broadside, as cones about the track: on the beam's axis here that is 34.2°.
targets:
  - { id: lorry, range: 14.6 km, azimuth: 34.2, radialVelocity: 2 m/s, rcsDbsm: 10 }
  - { id: motorbike, range: 14.8 km, azimuth: 34.2, radialVelocity: -4 m/s, rcsDbsm: -6 }
  - { id: bicycle, range: 15.4 km, azimuth: 34.2, radialVelocity: 5 m/s, rcsDbsm: -7 }
