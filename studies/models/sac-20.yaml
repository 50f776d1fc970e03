# The twenty-storey SAC Los Angeles benchmark (Ohtori et al. 2004): one north-south frame with half the building's mass.
units: kip-in
building:
  basements: [12 ft, 12 ft]
  storeys: { count: 20, height: 13 ft, first: 18 ft }
  bays: { count: 5, span: 20 ft }
  base: pinned
  steel: { fy: 55 }
  sections:
    box-2: { shape: box, h: 15, b: 15, t: 2 }
    box-1.25: { shape: box, h: 15, b: 15, t: 1.25 }
    box-1: { shape: box, h: 15, b: 15, t: 1 }
    box-0.75: { shape: box, h: 15, b: 15, t: 0.75 }
    box-0.5: { shape: box, h: 15, b: 15, t: 0.5 }
  columns:
    exterior: { B2-2: box-2, 3-5: box-1.25, 6-14: box-1, 15-19: box-0.75, 20: box-0.5 }
    interior: { B2-5: W24x335, 6-11: W24x229, 12-14: W24x192, 15-17: W24x131, 18-19: W24x117, 20: W24x84 }
  splices: 6 ft
  beams: { B2-4: W30x99, 5-10: W30x108, 11-13: W30x99, 14-16: W24x131, 17-18: W27x84, 19: W24x62, 20: W21x50 }
  pinnedBeams: { B2: both }
  weights: { B2-B1: 265.61 tf, 1: 281.66 tf, typical: 275.82 tf, roof: 291.88 tf }
  frameShare: 0.2
  verticalMass: true
