# A little TE21 cancels the cross-polar field of an offset dish (thesis §3.3, Table 3.3).
version: 1
name: Matched dual-mode feed
frequency: 10 GHz
antenna:
  reflector: { focalLength: 39.6 cm, diameter: 66.5 cm, clearance: -6.25 cm, feedTilt: centre }
  # The preset is taper [2.2, 2.6] with TE21 at amplitude 0.177 and -90°.
  feed: { model: preset, name: matched }
