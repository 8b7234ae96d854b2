lesson: 2
title: Why more bandwidth cancels less
scenario: slow-movers
set:
  processing.processors: [doppler, dpca]
  antenna.hardware: { radius: 18 mm, length: 150 mm }
  radar:
    {
      prf: 4 kHz,
      peakPower: 50 kW,
      pulseWidth: 0.5 us,
      bandwidth: 50 MHz,
      rangeWindow: [14940, 15060],
      pulsesPerCpi: 64,
    }
  targets: [{ id: van, range: 15 km, radialVelocity: -5 m/s, rcsDbsm: 5 }]
steps:
  - say: >-
      A wider chirp resolves finer ranges, so designers want it. But the mode mix is set for one frequency, and the two
      modes travel at different speeds along the feed's guide. The clutter attenuation starts at {cancelled}. What does more
      bandwidth do to it?
    panel: budget
    control: bandwidth
    equation: drift = L · Δ(β₁₁ − β₂₁)
    where: L is the guide's length, and Δ is how much the difference between the modes' phases in a metre changes across the chirp.
    ask:
      watch: cancelled
      to: 600
      margin: 1
      falls: At the chirp's edges TE21 is out of step. It then turns the two beams apart, so they hear different ground.
  - say: >-
      The chirp starts with 600 MHz of bandwidth, where {cancelled} of the clutter cancels. The drift builds up along the guide. What
      does a shorter guide do to the attenuation?
    set: { radar.bandwidth: 600 MHz }
    panel: budget
    control: guide
    ask:
      watch: cancelled
      to: 45
      margin: 1
      rises: The modes have less room in which to part, so the mix stays nearly right across the chirp.
  - say: >-
      Suppose that the guide must be long. The drift is known, so equalised DPCA can give each frequency weights of its
      own. What does that do to the attenuation?
    set: { radar.bandwidth: 600 MHz }
    panel: budget
    control: processor
    ask:
      watch: cancelled
      to: equalised
      margin: 1
      rises: At one frequency and one Doppler the ground lies in one direction, where the two patterns have one ratio.
recap: A feed is right at one frequency. Across a wide chirp, keep its guide short or weight each frequency apart.
challenge:
  say: Keep the 600 MHz chirp and plain DPCA. Change the guide until more than 27 dB of the clutter cancels.
  set: { radar.bandwidth: 600 MHz }
  controls: [guide]
  goals: [{ figure: cancelled, above: 27 }]
