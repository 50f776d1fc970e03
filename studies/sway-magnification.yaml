title: Sway magnifiers of the codes against second-order analysis of elastic steel frames
parameters:
  storeys: [1, 2, 4, 6]
  bays: [1, 3]
  share: [0.3, 1] # of the gravity load on the frame; a leaning column takes the rest
  load: [600, 1500, 3000] # kN a bay
  weight: { formula: load * bays / sqrt(storeys) }
model:
  units: kN-m
  building:
    storeys: { count: "${storeys}", height: 4 }
    bays: { count: "${bays}", span: 7 }
    steel: { fy: 345 MPa }
    columns: W14x132
    beams: W24x68
    element: second-order
    weights: "${weight}"
    frameShare: "${share}"
    gravityOn: beams
analysis: { type: sway-magnification, load: lateral, factors: [100, 400] } # the base shear
calibration:
  formulas:
    fitted: # the magnifier of sway, with AISC's allowance for P-delta along the columns set free
      formula: 1 / (1 - theta / (1 - a * frame_share))
      quantity: drift
      constants: { a: { start: 0.15, min: 0, max: 0.5 } }
    theta-fitted: { method: theta, quantity: moment, constants: { a: { min: 0.5, max: 2 } } }
