title: Collapse of a web-tapered portal whose flanges buckle locally
model: models/tapered-portal.yaml
records: ../ground-motions/synthetic/synthetic-0[4-9]?.txt
analysis: { type: ida, intensity: sa }
