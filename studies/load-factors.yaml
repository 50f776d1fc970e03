title: Load factors that give steel frames a system reliability index of 3.7 (Li and Li, 2007, chapter 19)
analysis:
  type: load-factors
  targetBeta: 3.7
  loads:
    dead: { distribution: normal, bias: 1.06, cov: 0.07, nominal: 1, minFactor: 1 }
    live: { distribution: gumbel, bias: 1, cov: 0.25, nominal: { from: 0.5, to: 1.1, step: 0.15 } }
  cases:
    # The book prints a cov of 0.115 for the first, but its errors follow from 0.117.
    portal-q235: { resistance: { bias: 1.2, cov: 0.117 }, resistanceFactor: 1.25 }
    portal-q345: { resistance: { bias: 1.03, cov: 0.11 }, resistanceFactor: 1.25 }
    multi-storey-q235: { resistance: { bias: 1.035, cov: 0.11 }, resistanceFactor: 1.2 }
    multi-storey-q345: { resistance: { bias: 1.046, cov: 0.11 }, resistanceFactor: 1.2 }
