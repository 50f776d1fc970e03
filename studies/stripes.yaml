title: Multiple stripes on a four-storey steel frame, with limit states and their annual rates
model: models/steel-4.yaml
records: ../ground-motions/synthetic/records.csv
analysis:
  type: stripes
  intensity: sa
  period: 1 s
  intensities: [0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3]
collapse: { drift: 0.15 }
limitStates:
  immediate-occupancy: { drift: 0.007 }
  life-safety: { drift: 0.025 }
  contents: { floorAcceleration: 0.8 g }
hazard: hazard/synthetic.csv
