# With three or more receivers the radar also measures azimuth, and so a target's own speed.
# The lorry is off the beam's centre, where the platform's motion makes it seem to approach.
version: 1
name: STAP on a four-element array
frequency: 10 GHz
antenna:
  array: { elements: 4, spacing: matched, element: cosine } # 1.5 cm, half a wavelength
radar: { prf: 4 kHz, peakPower: 5 kW, rangeWindow: [4 km, 6 km], pulsesPerCpi: 64 }
platform: { speed: 30 m/s, altitude: 1 km }
clutter: { terrain: flatland }
dpca: { scheme: simultaneous, lag: 1 }
processing: { processors: [doppler, dpca, stap] }
targets:
  - { id: lorry, range: 4.7 km, azimuth: 12 deg, radialVelocity: 4 m/s, rcsDbsm: 23 }
  - { id: car, range: 5.3 km, azimuth: 0, radialVelocity: 8 m/s, rcsDbsm: 15 }
