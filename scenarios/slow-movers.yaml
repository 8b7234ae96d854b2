# Three slow vehicles hide in main-lobe clutter. Doppler filtering misses them; DPCA with one dish finds them.
version: 1
name: Slow movers in main-lobe clutter
seed: 1
frequency: 10 GHz

antenna:
  # A 20-wavelength offset dish. The calibrated tilt puts the TE11 phase centre at the centre of the aperture.
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  # The feed's field falls as cos^4.5 of the angle, which lights the rim 10 dB below the centre.
  feed: { model: trigonometric, taper: 4.5 }
  # In case II, adding TE21 slides the phase centre across the offset, so the two states mirror each other.
  case: II

radar:
  prf: 4 kHz # pulses alternate fore and aft, so each state is sampled at 2 kHz
  peakPower: 200 W
  pulseWidth: 10 us
  bandwidth: 10 MHz # 15 m of range resolution
  sampleRate: 20 MHz # two gates to a resolution cell
  noiseFigureDb: 4
  lossesDb: 4
  rangeWindow: [13.1 km, 16.93 km] # slant range, about the beam's footprint
  pulsesPerCpi: 256 # 64 ms, or 0.23 m/s to a Doppler bin
  cpis: 10

# Flying at 176 m/s spreads the ground's echo over about ±5 m/s across the half-power beam, and twice that in all.
platform: { speed: 176 m/s, altitude: 3 km, depression: 11.54 deg, earth: flat }

# Ordinary countryside, which echoes 29 dB above the noise on every pulse.
clutter: { gammaDb: -12 }

# The aircraft flies 4.4 cm between pulses. `matched` finds the TE21 mix that parts the phase centres by just that,
# so that the aft pulse is sent from where the fore pulse was.
dpca: { scheme: alternating, lag: 1, mix: matched }

# doppler and mti show what the same dish does with TE11 alone.
processing: { processors: [doppler, mti, dpca], window: blackman, pfa: 1e-6 }

# Velocities are range rates: positive is moving away. 10 dBsm is 10 m².
targets:
  - { id: tractor, range: 14.6 km, azimuth: 0, radialVelocity: 1.5 m/s, rcsDbsm: 12 }
  - { id: van, range: 15 km, azimuth: 0, radialVelocity: -3 m/s, rcsDbsm: 5 }
  - { id: car, range: 15.5 km, azimuth: 0, radialVelocity: 5 m/s, rcsDbsm: 3 }
