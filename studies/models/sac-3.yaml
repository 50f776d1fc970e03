# The three-storey SAC Los Angeles benchmark (Ohtori et al. 2004): one north-south frame with half the building's mass.
units: kip-ft
building:
  storeys: { count: 3, height: 13 }
  bays: { count: 4, span: 30 }
  steel: { fy: 55 ksi }
  columns: { line A: W14x257, line B: W14x311, line C: W14x311, line D: W14x257, line E: W14x68 }
  columnAxis: { line E: weak }
  beams: { 1: W33x118, 2: W30x116, 3: W24x68, bay 4: W21x44 }
  pinnedBeams: { bay 4: both }
  weights: { typical: 478.35 tf, roof: 517.79 tf }
  frameShare: 0.17
