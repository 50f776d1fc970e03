title: The R at which sized steel frames just meet FEMA P695, and a 1% chance of collapse in 50 years
model: models/sized-steel.yaml
parameters:
  storeys: [2, 4]
  R: [3, 5, 8, 12]
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, period: 1 s }
p695:
  category: Dmax
  system: steel-moment-frame
  responseModification: "${R}"
  ratings: { design: B, tests: B, model: B }
hazard: hazard/synthetic.csv
responseModification: { parameter: R, probabilityIn50Years: 1 % }
