title: System reliability of a two-storey steel frame under wind, and the factor that would give it an index of 3.7
model:
  units: kN-m
  geometry: corotational
  outOfPlumb: { x: 0.0025 }
  materials:
    columns: { type: bilinear, E: 206 GPa, fy: "${columnYield}" }
    beams: { type: bilinear, E: 206 GPa, fy: "${beamYield}" }
  sections:
    column: { shape: I, d: 0.24, bf: 0.24, tf: "${columnFlange}", tw: 0.01, material: columns }
    beam: { shape: I, d: 0.4, bf: 0.18, tf: "${beamFlange}", tw: 0.0086, material: beams }
  nodes: { A0: [0, 0], A1: [0, 4], A2: [0, 8], B0: [8, 0], B1: [8, 4], B2: [8, 8] }
  supports: { A0: pinned, B0: pinned }
  members:
    column-A1: { nodes: [A0, A1], section: column, element: fibre }
    column-A2: { nodes: [A1, A2], section: column, element: fibre }
    column-B1: { nodes: [B0, B1], section: column, element: fibre }
    column-B2: { nodes: [B1, B2], section: column, element: fibre }
    floor: { nodes: [A1, B1], section: beam, element: fibre }
    roof: { nodes: [A2, B2], section: beam, element: fibre }
  loads:
    gravity: { members: { floor: { wy: -30 }, roof: { wy: -20 } } }
    wind: { nodes: { A1: { fx: 30 }, A2: { fx: 15 } } }
# Biases and scatters of Q235 plate and of loads are from Li and Li (2007), Tables 18.1 and 18.2.
parameters:
  columnYield: { distribution: normal, nominal: 235 MPa, bias: 1.074, cov: 0.077 }
  beamYield: { distribution: normal, nominal: 235 MPa, bias: 1.07, cov: 0.081 }
  columnFlange: { distribution: normal, nominal: 17 mm, cov: 0.035 }
  beamFlange: { distribution: normal, nominal: 13.5 mm, cov: 0.035 }
sampling:
  count: 150
  antithetic: true
  nominal: true
  correlations: [[columnYield, beamYield, 0.5]]
analysis: { type: static, load: wind, node: A2, to: 0.6, steps: 60, stopAt: 0.97 }
reliability:
  modelFactor: { distribution: normal, cov: 0.075 }
  loads:
    wind: { distribution: gumbel, cov: 0.193, nominal: 1 }
  targetBeta: 3.7
  resistanceFactor: 1.2
