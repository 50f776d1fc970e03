title: Modelling uncertainty in the collapse of a two-storey steel frame. The scatters are examples, not measurements
model:
  units: kip-in
  building:
    storeys: { count: 2, height: 13 ft, first: 15 ft }
    bays: { count: 3, span: 20 ft }
    steel: { E: 29000, fy: "${fy}" }
    columns: W24x131
    beams: [W24x84, W21x57]
    hinges: { factors: { preCap: "${preCap}", postCap: "${postCap}" } }
    weights: { typical: 720, roof: 670 }
  damping: { ratio: "${damping}", modes: [1, 2] }
parameters:
  fy: { distribution: lognormal, mean: 55 ksi, cov: 0.08 }
  preCap: { distribution: lognormal, median: 1, beta: 0.3 }
  postCap: { distribution: lognormal, median: 1, beta: 0.3 }
  damping: { distribution: uniform, min: 0.01, max: 0.04 }
sampling:
  count: 12
  correlations: [[preCap, postCap, 0.6]]
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, period: 1 s }
hazard: hazard/synthetic.csv
