# Three storeys of steel beams on circular concrete-filled tubes. An example, not a published design.
units: kN-m
building:
  storeys: { count: 3, height: 3.8, first: 4.4 }
  bays: { count: 2, span: 7.3 }
  steel: { fy: 380 MPa }
  sections:
    column: { shape: filled-tube, D: 457 mm, t: 9.5 mm, fc: 40 MPa, fy: 360 MPa }
  columns: column
  beams: { 1-2: W21x57, 3: W21x44 }
  weights: { typical: 1500, roof: 1200 }
damping: { ratio: 0.02, modes: [1, 3] }
