# The 8-storey special moment frame of Elkady and Lignos (2014): one of two perimeter frames of a Los Angeles office.
# Bare steel with reduced beam sections, without panel zones, slab or gravity framing.
units: kip-in
building:
  storeys: { count: 8, height: 13 ft, first: 15 ft }
  bays: { count: 3, span: 20 ft }
  steel: { E: 29000, fy: 55 }
  columns:
    1-3: { exterior: W24x146, interior: W24x192 }
    4-5: { exterior: W24x131, interior: W24x176 }
    6-7: W24x131
    8: W24x94
  beams: { 1: W30x108, 2-3: W30x116, 4-5: W27x94, 6-7: W24x84, 8: W21x68 }
  splices: mid-height
  reducedBeams: true
  hinges: { at: faces }
  weights: { 1: 720, typical: 708, roof: 668.9 }
  gravityFactor: { 1: 1.1628, typical: 1.1736, roof: 1.1025 } # 1.05 dead + 0.25 live
  jointLoads:
    exterior: { 1: 28.75, typical: 28.225, roof: 23.313 }
    interior: { 1: 43.125, typical: 42.338, roof: 34.969 }
damping: { ratio: 0.02, modes: [1, 3] }
