title: Steel beam-columns with residual stress, by AISC's B1 and by a fitted stiffness
parameters:
  shape: [W14x68, W14x132, W14x370, W24x103]
  axis: [strong, weak]
  slenderness: [0.5, 1, 1.5]
  eccentricity: [0.1, 0.5, 2]
  rm: [1, 0, -1]
model:
  units: kip-in
  column:
    section: "${shape}"
    axis: "${axis}"
    steel: { fy: 50, E: 29000, residualStress: lehigh }
    slenderness: "${slenderness}"
    eccentricity: "${eccentricity}"
    endMomentRatio: "${rm}"
analysis: { type: column-magnification }
calibration:
  methods: [aisc]
  formulas:
    fitted:
      stiffness: "(axis == 'weak' ? weak : strong) * slenderness^a * Ea * Ia"
      constants: { strong: { min: 0.1, max: 1 }, weak: { min: 0.1, max: 1 }, a: { start: 0 } }
