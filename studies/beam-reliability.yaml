title: A steel beam in bending, by FORM and Monte Carlo (Li and Li, 2007, section 17.6.1, case II)
analysis:
  type: reliability
  units: kN-m
  variables:
    fy: { distribution: lognormal, mean: 275.52 MPa, cov: 0.125 }
    Z: { distribution: lognormal, mean: 819 cm^3, cov: 0.05 }
    M: { distribution: gumbel, mean: 113 kN*m, cov: 0.2 }
  margin: fy * Z - M
  samples: 1000000
