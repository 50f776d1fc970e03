# Eight steel moment frames, each sized here for its height and its R, are traced to collapse under 44 synthetic motions.
# `sidesway check studies/ida.yaml --print-model` shows the members and hinges that a building expands into.
title: Collapse of steel moment frames by height and design strength
parameters:
  storeys: [2, 3, 4, 5]
  R: [4, 8]
model:
  units: kN-m
  geometry: p-delta
  building: # its hinges deteriorate, and a leaning column carries the gravity load that the frame does not
    storeys: { count: "${storeys}", height: 3.7 m, first: 4.1 m }
    bays: { count: 3, span: 5.5 m }
    steel: { E: 200 GPa, fy: 380 MPa }
    design: { responseModification: "${R}", category: Dmax, amplification: 4, driftLimit: 0.025 }
    weights: { typical: 3000 kN, roof: 2600 kN }
    frameShare: 0.2
  damping: { ratio: 0.02, modes: [1, 2] }
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, tolerance: 0.02 }
collapse: { drift: 0.1 }
compareAt: { period: 1 s } # the frames' own periods differ, so they are compared at this one
