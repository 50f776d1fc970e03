# yaml-language-server: $schema=../../dist/schemas/study.schema.json
# Multiple stripes: every record is scaled to each intensity. The answer is a fragility for collapse and for each limit
# state, and with a hazard curve their annual rates.
title: Stripes on a steel moment frame
model: models/frame.yaml
parameters: # every combination is one frame
  storeys: [3]
  R: [8]
# These 44 motions are synthetic. For real work name a file, folder, zip or manifest of recorded ones.
records: ../../ground-motions/synthetic/records.csv
analysis:
  type: stripes
  intensity: sa # 5% damped, in g
  period: 1 s
  intensities: [0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3]
collapse: { drift: 0.1 }
limitStates: # the names are yours
  immediate-occupancy: { drift: 0.007 }
  life-safety: { drift: 0.025 }
hazard: ../hazard/synthetic.csv # of no real site; replace it by yours
