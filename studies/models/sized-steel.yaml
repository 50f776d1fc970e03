# A perimeter steel frame whose sections are chosen for the study's parameters `storeys` and `R`.
units: kip-in
building:
  storeys: { count: "${storeys}", height: 13 ft, first: 15 ft }
  bays: { count: 3, span: 20 ft }
  steel: { E: 29000, fy: 55 }
  design: { responseModification: "${R}", category: Dmax, amplification: 5.5, driftLimit: 0.02 }
  splices: mid-height
  reducedBeams: true
  hinges: { at: faces }
  weights: { typical: 708, roof: 669 }
  gravityFactor: 1.15
  frameShare: 0.17
