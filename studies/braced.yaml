# A three-storey frame with one braced bay and semi-rigid connections is traced to collapse with three kinds of bracing.
title: Collapse of a braced frame with semi-rigid connections
parameters:
  layout: [cross, chevron, eccentric]
model:
  units: kN-m
  building:
    storeys: { count: 3, height: 3.8 m }
    bays: { count: 3, span: 6 m }
    steel: { fy: 380 MPa }
    sections:
      heavy: { shape: box, h: 150 mm, b: 150 mm, t: 10 mm }
      light: { shape: box, h: 120 mm, b: 120 mm, t: 8 mm }
    columns: W14x132
    beams: W21x57
    connections: { stiffness: 8, strength: 0.5 } # over each beam's EI/L and plastic moment
    braces:
      layout: { bay 2: "${layout}" }
      section: { 1-2: heavy, 3: light }
      link: 0.8 m
    weights: { typical: 3000 kN, roof: 2400 kN }
    frameShare: 0.25
  damping: { ratio: 0.02, modes: [1, 2] }
records: ../ground-motions/synthetic/records.csv
analysis: { type: ida, intensity: sa, tolerance: 0.05 }
compareAt: { period: 0.5 s }
