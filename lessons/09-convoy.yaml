lesson: 2
title: A convoy hides itself
scenario: convoy
set: { processing.cfar: ca }
steps:
  - say: >-
      Five vehicles drive along one road at one speed, and DPCA's map shows them plainly. But cell averaging finds
      {found} of them, because each lies among the cells that set the others' thresholds.
    panel: maps
    readout: found
    equation: threshold = α · (P₁ + P₂ + … + Pₙ) / n
    where: Each P is the power at a nearby range, and the factor α sets the rate of false alarms.
  - say: >-
      The detector for real ground first subtracts each strong echo, with its sidelobes, and then measures what is left.
      What does that do to the number that are found?
    panel: maps
    control: detector
    ask:
      watch: found
      to: ground
      rises: With the lorries out of the average, the threshold follows the ground again.
recap: A threshold that is set from nearby cells takes a target's neighbours for clutter, unless they are removed first.
challenge:
  say: >-
    Keep cell averaging, and try the vehicle's speed, which belongs to the first lorry. Can it escape its neighbours?
  controls: [targetSpeed]
  goals: [{ figure: found, above: 0 }]
