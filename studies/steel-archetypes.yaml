title: FEMA P695 verdict and collapse rate of five steel special moment frames (Elkady and Lignos, 2014)
model:
  - models/steel-2.yaml
  - models/steel-4.yaml
  - models/steel-8.yaml
  - models/steel-12.yaml
  - models/steel-20.yaml
# For the recorded set, download it as ../ground-motions/p695-far-field/ describes, and name its manifest here.
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, tolerance: 0.02 }
collapse: { drift: 0.15 }
p695:
  category: Dmax
  system: steel-moment-frame
  responseModification: 8
  ratings: { design: A, tests: B, model: B }
compareAt: { intensity: sa, period: 1 s }
hazard: hazard/synthetic.csv
