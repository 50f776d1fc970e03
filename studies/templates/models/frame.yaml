# yaml-language-server: $schema=../../../dist/schemas/model.schema.json
# A plane steel moment frame. "${storeys}" and "${R}" take the values of the study's parameters.
# `sidesway check STUDY --print-model` shows the nodes, members and hinges that it expands into.
units: kN-m # of plain numbers and of results; any quantity may carry a unit of its own
geometry: p-delta
building:
  storeys: { count: "${storeys}", height: 3.7 m, first: 4.1 m }
  bays: { count: 3, span: 5.5 m }
  steel: { E: 200 GPa, fy: 380 MPa }
  # Picks wide-flange shapes for strength and drift. To name them yourself, replace this line by such as
  #   columns: W24x103
  #   beams: W21x68
  design: { responseModification: "${R}", category: Dmax, amplification: 4, driftLimit: 0.025 }
  weights: { typical: 3000 kN, roof: 2600 kN } # each gives a floor's mass and its gravity load
  frameShare: 0.2 # of the gravity load; a leaning column carries the rest
damping: { ratio: 0.02, modes: [1, 2] }
