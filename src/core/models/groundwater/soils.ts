/** K in m/day, α in 1/m. */
export type Soil = Record<'K' | 'porosity' | 'residual' | 'alpha' | 'n', number>;

/** Round values of the right size for teaching. Real soils of one name differ by orders of magnitude. */
export const SOILS: Record<string, Soil> = {
  gravel: { K: 100, porosity: 0.3, residual: 0.03, alpha: 10, n: 3 },
  sand: { K: 10, porosity: 0.35, residual: 0.05, alpha: 4, n: 2.5 },
  loam: { K: 0.5, porosity: 0.42, residual: 0.07, alpha: 2, n: 2 },
  silt: { K: 0.05, porosity: 0.45, residual: 0.08, alpha: 1, n: 1.8 },
  clay: { K: 0.001, porosity: 0.45, residual: 0.2, alpha: 0.3, n: 1.6 },
};
