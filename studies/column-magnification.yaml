title: Moment magnification in slender hybrid columns, by the codes and by a fitted formula
model: models/hybrid-column.yaml
parameters:
  section: [S1, S2, S3, S4, S5, S6, S7, S8]
  grades: [C35-S235, C35-S460, C60-S355, C90-S460]
  fck: { with: grades, values: [35, 35, 60, 90] }
  fy: { with: grades, values: [235, 460, 355, 460] }
  creep: [0, 1.5]
  slenderness: [0.5, 1, 1.5, 2]
  eccentricity: [0, 0.05, 0.15, 0.3, 0.8, 3]
  rm: [1, 0, -1]
filter: eccentricity > 0 or rm == 1
analysis: { type: column-magnification }
