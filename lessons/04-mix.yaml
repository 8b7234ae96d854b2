lesson: 2
title: One dish acts as two
scenario: slow-movers
set: { processing.processors: [doppler, dpca], dpca.mix: 0 }
steps:
  - say: >-
      This is the dish, seen face on. With TE11 alone its feed lights both sides alike, and the phase centre is in the middle.
      TE21 is added in the fore state and taken away in the aft. What does it do to the distance between their phase
      centres?
    panel: aperture
    control: mix
    ask:
      watch: separation
      to: 0.6
      margin: 0.5
      choices: [It shrinks, It stays zero, It grows]
      rises: The beam points the same way as before, but seems to come from the bright side of the dish.
  - say: >-
      A dish that is lit on one side is used less well. The mode mix starts at 0.2, at a cost of {gainLoss} of gain. What
      happens to that cost at three times the mix?
    set: { dpca.mix: 0.2 }
    panel: aperture
    control: mix
    equation: gain lost = 10 · log₁₀(1 + P₂₁ / P₁₁)
    where: P₂₁ / P₁₁ is the power in TE21 over that in TE11, which goes as the square of the mix.
    ask:
      watch: gainLoss
      to: 0.6
      margin: 0.1
      rises: TE21 sends almost nothing along the beam's axis, so whatever power it takes is lost to the beam.
  - say: >-
      Each row here is one pulse, and the dot is its phase centre. The aircraft flies {needed} between pulses, and the
      two states are {separation} apart. When those are equal, the aft pulse leaves from where the fore pulse did.
    set: { dpca.mix: 0.1 }
    panel: track
    readout: needed
recap: Mixing two modes of the feed moves the phase centre with no moving part. The price is some gain.
challenge:
  say: Close the gap between the pair by hand, until more than 25 dB of the clutter cancels.
  set: { dpca.mix: 0.1 }
  controls: [mix]
  goals: [{ figure: cancelled, above: 25 }]
