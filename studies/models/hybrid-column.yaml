# A pinned concrete column with several encased steel profiles, after Keo (2015). His drawings are lost, so these
# sections only resemble his. Plates are of HEB 120, 200 and 300 and HD 400 x 1086, without fillets.
units: N-mm
column:
  section: "${section}"
  concrete: { fck: "${fck}", creep: "${creep}" }
  steel: { fy: "${fy}", residualStress: linear }
  slenderness: "${slenderness}"
  eccentricity: "${eccentricity}"
  endMomentRatio: "${rm}"
  bow: 0.0025
  sections:
    HEB120: { shape: I, d: 120, bf: 120, tf: 11, tw: 6.5 }
    HEB200: { shape: I, d: 200, bf: 200, tf: 15, tw: 9 }
    HEB300: { shape: I, d: 300, bf: 300, tf: 19, tw: 11 }
    HD400: { shape: I, d: 569, bf: 454, tf: 125, tw: 78 }
    S1:
      shape: rectangle
      b: 250
      h: 900
      bars: [{ offsets: [140, 400], count: 2, diameter: 20 }]
      profiles: [{ section: HEB120, offsets: [0, 280], axis: weak }]
    S2:
      shape: rectangle
      b: 250
      h: 900
      bars: [{ offsets: [140, 400], count: 2, diameter: 20 }]
      profiles: [{ section: HEB120, offsets: [0, 280] }]
    S3:
      shape: rectangle
      b: 3000
      h: 3000
      bars: [{ offsets: [1420], count: 40, diameter: 32 }]
      profiles: [{ section: HD400, offsets: [1000], count: 2 }]
    S4:
      shape: rectangle
      b: 250
      h: 900
      bars: [{ offsets: [140, 400], count: 2, diameter: 12 }]
      profiles: [{ section: HEB200, offsets: [0, 280], axis: weak }]
    S5:
      shape: rectangle
      b: 2400
      h: 2400
      bars: [{ offsets: [1130], count: 20, diameter: 20 }]
      profiles: [{ section: HD400, offsets: [750], count: 2 }]
    S6:
      shape: rectangle
      b: 450
      h: 1100
      bars: [{ offsets: [170, 500], count: 4, diameter: 20 }]
      profiles: [{ section: HEB300, offsets: [280] }]
    S7:
      shape: rectangle
      b: 800
      h: 800
      bars: [{ offsets: [350], count: 6, diameter: 25 }, { offsets: [0], count: 2, diameter: 25 }]
      profiles: [{ section: HEB200, offsets: [190], count: 2 }]
    S8:
      shape: rectangle
      b: 350
      h: 1800
      bars: [{ offsets: [0, 420, 850], count: 3, diameter: 20 }]
      profiles: [{ section: HEB200, offsets: [220, 660] }]
