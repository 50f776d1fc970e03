# One frame of a metal building: 18 m span, 6 m to the knees, frames 7.5 m apart, held sideways throughout.
units: kN-m
geometry: corotational
materials:
  flange: { type: shen, E: 200 GPa, fy: 380 MPa, fu: 480 MPa, buckling: { wall: outstand, slenderness: 10 } }
  web: { type: bilinear, E: 200 GPa, fy: 380 MPa, hardening: 0.005 }
sections:
  plates: { shape: I, d: 650 mm, bf: 200 mm, tf: 10 mm, tw: 6 mm, material: flange, fibres: { web: 10, flange: 1 } }
nodes:
  A0: [0, 0]
  A1: [0, 6]
  A2: [5, 6.42]
  ridge: [9, 6.75]
  B2: [13, 6.42]
  B1: [18, 6]
  B0: [18, 0]
supports: { A0: pinned, B0: pinned }
masses: { A1: 4 t, A2: 3 t, ridge: 2.5 t, B2: 3 t, B1: 4 t }
# One piece a member is enough here: the axial forces are small.
members:
  columnA:
    &column { element: tapered, nodes: [A0, A1], section: plates, webMaterial: web, depths: [0.3, 0.65], divisions: 1 }
  columnB: { <<: *column, nodes: [B0, B1] }
  haunchA: { <<: *column, nodes: [A2, A1], depths: [0.4, 0.65] }
  haunchB: { <<: *column, nodes: [B2, B1], depths: [0.4, 0.65] }
  rafterA: { <<: *column, nodes: [A2, ridge], depths: [0.4, 0.45] }
  rafterB: { <<: *column, nodes: [B2, ridge], depths: [0.4, 0.45] }
loads:
  gravity:
    nodes: { A1: { fy: -22 }, B1: { fy: -22 } }
    members: { haunchA: &roof { wy: -6.5 }, haunchB: *roof, rafterA: *roof, rafterB: *roof }
  lateral: { nodes: { A1: { fx: 0.5 }, B1: { fx: 0.5 } } }
damping: { ratio: 2 % }
levels: [A0, A1]
