# The nine-storey SAC Los Angeles benchmark (Ohtori et al. 2004): one north-south frame with half the building's mass.
units: kip-ft
building:
  basements: [12]
  storeys: { count: 9, height: 13, first: 18 }
  bays: { count: 5, span: 30 }
  base: pinned
  steel: { fy: 55 ksi }
  columns:
    exterior: { B1-4: W14x370, 5-6: W14x283, 7-8: W14x257, 9: W14x233 }
    interior: { B1-2: W14x500, 3-4: W14x455, 5-6: W14x370, 7-8: W14x283, 9: W14x257 }
  splices: 6
  beams: { B1-2: W36x160, 3-6: W36x135, 7: W30x99, 8: W27x84, 9: W24x68 }
  pinnedBeams: { bay 5: end }
  weights: { B1: 482.5 tf, 1: 505 tf, typical: 494.5 tf, roof: 535 tf }
  frameShare: 0.2
