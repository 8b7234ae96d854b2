# Two blocks at the mouth of a stepped guide raise a little TE21, to cancel a dish's cross-polar field (thesis §3.5.2).
version: 1
name: The stepped guide, from its dimensions
frequency: 8.3 GHz
antenna:
  reflector: { focalLength: 45 cm, diameter: 27 in, width: 36 in, clearance: -6.25 cm, feedTilt: centre }
  metal:
    shape: stepped
    band: [8 GHz, 10 GHz]
    radius: 13 mm
    wall: 2 mm
    length: 77.5 mm
    wideRadius: 17.3 mm
    wideLength: 24 mm
    # The thesis gives the blocks' three sizes, but not which way each runs, nor where they lie.
    blockLength: 4 mm
    blockWidth: 3 mm
    blockHeight: 2 mm
    blockAngle: 45 deg
