# Each frame is shaken twice by each record at each intensity, without and with P-delta.
title: Dynamic magnifiers of moment and drift in steel moment frames
parameters:
  storeys: [1, 2, 3]
  R: [4, 8]
  gravity: [1, 2, 3] # over the seismic weight, which varies the stability coefficient at a fixed first-order period
model:
  units: kN-m
  building:
    storeys: { count: "${storeys}", height: 4 m }
    bays: { count: 1, span: 7 m }
    steel: { fy: 380 MPa }
    design: { responseModification: "${R}", category: Dmin, amplification: 4, driftLimit: 0.025 }
    weights: 1500 kN
    gravityFactor: "${gravity}"
    frameShare: 0.15
  damping: { ratio: 0.05, modes: [1] }
records: ../ground-motions/synthetic/records.csv
analysis: { type: seismic-magnification, intensity: sa, intensities: [0.1, 0.3, 0.6] }
