title: Collapse of a frame on concrete-filled tubes
model: models/filled-3.yaml
records: ../ground-motions/synthetic/synthetic-0[6-9]?.txt
analysis: { type: ida, intensity: sa }
