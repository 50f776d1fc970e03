# The 12-storey special moment frame of Elkady and Lignos (2014): one of two perimeter frames of a Los Angeles office.
# Bare steel with reduced beam sections, without panel zones, slab or gravity framing.
units: kip-in
building:
  storeys: { count: 12, height: 13 ft, first: 15 ft }
  bays: { count: 3, span: 20 ft }
  steel: { E: 29000, fy: 55 }
  columns:
    1-3: { exterior: W24x229, interior: W24x279 }
    4-5: { exterior: W24x192, interior: W24x250 }
    6-7: { exterior: W24x162, interior: W24x207 }
    8-9: { exterior: W24x131, interior: W24x176 }
    10-11: { exterior: W24x131, interior: W24x131 }
    12: { exterior: W24x84, interior: W24x94 }
  beams: { 1: W30x124, 2-4: W30x132, 5-8: W30x116, 9-10: W27x94, 11-12: W24x84 }
  splices: mid-height
  reducedBeams: true
  hinges: { at: faces }
  weights: { 1: 720, typical: 708, roof: 668.9 }
  gravityFactor: { 1: 1.1628, typical: 1.1736, roof: 1.1025 } # 1.05 dead + 0.25 live
  jointLoads:
    exterior: { 1: 28.75, typical: 28.225, roof: 23.313 }
    interior: { 1: 43.125, typical: 42.338, roof: 34.969 }
damping: { ratio: 0.02, modes: [1, 3] }
