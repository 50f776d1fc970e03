# Each frame is shaken twice by each record at each intensity, without and with P-delta.
title: Dynamic magnifiers of moment and drift in steel moment frames
parameters:
  storeys: [1, 2, 3]
  R: [3, 6]
  gravity: [1, 1.75, 2.5] # over the seismic weight, which widens the range of the stability coefficient
model:
  units: kN-m
  building:
    storeys: { count: "${storeys}", height: 4 m }
    bays: { count: 1, span: 5.5 m }
    steel: { fy: 380 MPa }
    design: { responseModification: "${R}", category: Dmin, amplification: 4, driftLimit: 0.025 }
    weights: { typical: 1500 kN, roof: 3000 kN }
    gravityFactor: "${gravity}"
    frameShare: 0.15
  damping: { ratio: 0.05, modes: [1] }
records: ../ground-motions/synthetic/records.csv
analysis: { type: seismic-magnification, intensity: sa, intensities: [0.1, 0.3, 0.6] }
calibration:
  formulas:
    # behaviour_factor is 1 while the frame stays elastic. Moments and drifts each get constants of their own.
    fitted:
      formula: exp(theta * (a + b * (behaviour_factor - 1)))
      constants: { a: { start: 1 }, b: { start: 0 } }
    safe:
      formula: exp(theta * (a + b * (behaviour_factor - 1)))
      constants: { a: { start: 1 }, b: { start: 0 } }
      fractile: 0.05
