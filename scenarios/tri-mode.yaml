# TM11 repairs the cross-polar level of a displaced state, and leaves its phase centre alone (thesis Table 4.6).
version: 1
name: Tri-mode feed
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: 68 }
  feed: { model: trigonometric, taper: 1 }
  te21: { amplitudeSquared: 0.3, phase: -90 }
  tm11: { amplitudeSquared: 0.105, phase: 0 }
