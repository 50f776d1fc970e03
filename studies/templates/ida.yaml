# yaml-language-server: $schema=../../dist/schemas/study.schema.json
# Incremental dynamic analysis: each record is scaled up until the frame collapses.
# The answer is each frame's collapse fragility, in fragility.csv.
title: Collapse of a steel moment frame at two design strengths
model: models/frame.yaml # paths are relative to this file
parameters: # every combination is one frame
  storeys: [3]
  R: [4, 8]
# These 44 motions are synthetic. For real work name a file, folder, zip or manifest of recorded ones.
records: ../../ground-motions/synthetic/records.csv
analysis:
  type: ida
  intensity: sa # 5% damped, in g
  period: 1 s # without it, each frame's own first period
  tolerance: 0.02 # how closely each record's collapse intensity is bracketed
collapse:
  drift: 0.1 # the storey drift ratio that counts as collapse
