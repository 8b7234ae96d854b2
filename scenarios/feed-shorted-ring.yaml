# Two shorted rings launch TE11 and TE21 from ports of their own (thesis §5.2), here on the dish of prototype-flight.
version: 1
name: The shorted rings, from their dimensions
frequency: 10 GHz
antenna:
  reflector: { focalLength: 45 cm, diameter: 27 in, width: 36 in, clearance: -6.25 cm, feedTilt: centre }
  case: II
  te21: { power: 1, phase: 90 }
  metal:
    shape: shorted-ring
    band: [9.5 GHz, 10.25 GHz]
    radius: 18 mm
    wall: 2 mm
    length: 46.6 mm
    innerRing: [3 mm, 8.5 mm]
    outerRing: [10.2 mm, 15.8 mm]
    probes: [6.3 mm, 15.8 mm]
    ringGap: 1.6 mm
    ringThickness: 1 mm
    capRadius: 1.4 mm
    capHeight: 1.2 mm
    # The thesis does not state these. They are the best matched of twelve that were tried.
    probeRadius: 0.45 mm
    shortingWall: [10.2 mm, 12.2 mm]
    # This takes about a minute and a half on two cores.
    cellsPerWavelength: 40
    periods: 45
radar: { prf: 3 kHz, peakPower: 1 kW, rangeWindow: [28 km, 31.8 km] }
platform: { speed: 486 kt, altitude: 20000 ft, earth: spherical }
clutter: { terrain: farmland }
targets:
  - { id: lorry, range: 29.4 km, groundSpeed: 10 km/h, heading: 90 deg, rcsDbsm: 11 }
