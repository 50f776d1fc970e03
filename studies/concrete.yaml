title: Limit states, FEMA P695 verdict and risk of a four-storey ductile concrete frame
model: models/concrete-4.yaml
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, period: 1 s, freeVibration: 5 s }
limitStates:
  immediate-occupancy: { drift: 0.01 }
  life-safety: { drift: 0.02, hingeRotation: 0.02 }
  demolition: { residualDrift: 0.01 }
p695:
  category: Dmax
  system: concrete-moment-frame
  responseModification: 8
  ratings: { design: A, tests: B, model: B }
hazard: hazard/synthetic.csv
