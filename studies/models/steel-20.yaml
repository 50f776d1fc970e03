# The 20-storey special moment frame of Elkady and Lignos (2014): one of two perimeter frames of a Los Angeles office.
# Bare steel with reduced beam sections, without panel zones, slab or gravity framing.
# W36x529 stands for their W36x527, which is no longer rolled.
units: kip-in
building:
  storeys: { count: 20, height: 13 ft, first: 15 ft }
  bays: { count: 3, span: 20 ft }
  steel: { E: 29000, fy: 55 }
  columns:
    1-3: { exterior: W14x500, interior: W36x529 }
    4-5: { exterior: W14x455, interior: W36x487 }
    6-7: { exterior: W14x455, interior: W36x441 }
    8-9: { exterior: W14x370, interior: W36x395 }
    10-11: { exterior: W14x370, interior: W36x361 }
    12-13: { exterior: W14x311, interior: W36x330 }
    14-15: { exterior: W14x283, interior: W36x262 }
    16-17: { exterior: W14x233, interior: W36x232 }
    18-19: { exterior: W14x193, interior: W27x194 }
    20: { exterior: W14x132, interior: W27x129 }
  beams: { 1-2: W33x130, 3-6: W33x141, 7-14: W33x152, 15-18: W33x130, 19-20: W24x68 }
  splices: mid-height
  reducedBeams: true
  hinges: { at: faces }
  weights: { 1: 720, typical: 708, roof: 668.9 }
  gravityFactor: { 1: 1.1628, typical: 1.1736, roof: 1.1025 } # 1.05 dead + 0.25 live
  jointLoads:
    exterior: { 1: 28.75, typical: 28.225, roof: 23.313 }
    interior: { 1: 43.125, typical: 42.338, roof: 34.969 }
damping: { ratio: 0.02, modes: [1, 3] }
