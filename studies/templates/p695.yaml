# yaml-language-server: $schema=../../dist/schemas/study.schema.json
# FEMA P695: a pushover and an IDA of each archetype, then collapse margins and a verdict on the group.
title: FEMA P695 assessment of two steel moment frames
model: models/frame.yaml # or a list of models, one for each archetype
parameters: # every combination is one archetype
  storeys: [2, 4]
  R: [8]
# These 44 motions are synthetic. An assessment that counts needs the recorded far-field set:
# ground-motions/README.md in the package says how to download it.
records: ../../ground-motions/synthetic/records.csv
analysis: { type: ida }
collapse: { drift: 0.15 }
p695:
  category: Dmax # the seismic design category, which sets the MCE spectrum
  system: steel-moment-frame # sets the code period
  responseModification: "${R}"
  ratings: { design: A, tests: B, model: B } # from A (superior) to D (poor); they set the total uncertainty
