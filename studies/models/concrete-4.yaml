# A four-storey ductile concrete frame, one of the parallel frames of a building. An example, not a published design.
units: kN-m
building:
  storeys: { count: 4, height: 4, first: 4.6 }
  bays: { count: 3, span: 6.1 }
  concrete: { fc: 35 MPa, fy: 460 MPa }
  sections:
    column: { shape: rectangle, b: 0.55, h: 0.55, bars: 1.6 %, ties: 0.9 % }
    lower-beam: { shape: rectangle, b: 0.5, h: 0.6, bars: { top: 0.7 %, bottom: 0.4 % }, ties: 0.35 % }
    upper-beam: { shape: rectangle, b: 0.5, h: 0.55, bars: { top: 0.6 %, bottom: 0.35 % }, ties: 0.3 % }
  columns: column
  beams: { 1-2: lower-beam, 3-4: upper-beam }
  hinges: { at: faces }
  weights: { typical: 950, roof: 850 }
  gravityFactor: 1.1
  gravityOn: beams
damping: { ratio: 0.05, modes: [1, 3] }
