# The dish that was built, whose phase centre was measured at y = 13 cm (thesis §5.3).
version: 1
name: The 36 × 27 inch prototype
frequency: 10 GHz
antenna:
  reflector: { focalLength: 45 cm, diameter: 27 in, width: 36 in, clearance: -6.25 cm, feedTilt: centre }
  feed: { model: preset, name: shorted-ring }
  case: II
  te21: { power: 1, phase: 90 }
  hardware: { radius: 18 mm, length: 45 mm }
