# A slot lets a little TE21 into a choke, to cancel the cross-polar field of an offset dish (thesis §3.5.1).
version: 1
name: The slotted choke, from its dimensions
frequency: 9 GHz
antenna:
  reflector: { focalLength: 45 cm, diameter: 27 in, width: 36 in, clearance: -6.25 cm, feedTilt: centre }
  metal:
    shape: choke
    band: [7.1 GHz, 9.2 GHz]
    radius: 13 mm
    length: 77.5 mm
    chokeRadius: 17.7 mm
    chokeDepth: 19 mm
    slotLength: 14.4 mm
    slotAngle: 6.8 deg
    # The thesis does not state these.
    wall: 2 mm
    innerWall: 1 mm
