# The 2-storey special moment frame of Elkady and Lignos (2014): one of two perimeter frames of a Los Angeles office.
# Bare steel with reduced beam sections, without panel zones, slab or gravity framing.
units: kip-in
building:
  storeys: { count: 2, height: 13 ft, first: 15 ft }
  bays: { count: 3, span: 20 ft }
  base: pinned
  steel: { E: 29000, fy: 55 }
  columns: { exterior: W24x131, interior: W24x162 }
  beams: [W30x132, W16x31]
  reducedBeams: true
  hinges: { at: faces }
  weights: { 1: 720, roof: 668.9 }
  gravityFactor: { 1: 1.1628, roof: 1.1025 } # 1.05 dead + 0.25 live
  jointLoads:
    exterior: { 1: 28.75, roof: 23.313 }
    interior: { 1: 43.125, roof: 34.969 }
damping: { ratio: 0.02, modes: [1, 2] }
