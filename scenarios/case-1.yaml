# Case I: y-polarised, with the phase centre moved toward −x (thesis Table 4.2).
version: 1
name: Dual-mode feed, case I
frequency: 10 GHz
antenna:
  reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm, feedTilt: calibrated }
  feed: { model: trigonometric, taper: 4.5 }
  case: I
  # At -90° it moves the other way; at 0° or 180° the beam steers instead.
  te21: { amplitudeSquared: 0.5, phase: 90 }
