/** The number of polynomials of degree ≤ p in two variables. */
export const dimension = (degree: number): number => ((degree + 1) * (degree + 2)) >> 1;

/**
 * Dubiner's basis of P_degree at (ξ, η). It is orthonormal for the mean over the triangle, so φ₀ = 1 and
 * ‖Σ c_j φ_j‖²_K = |K| Σ c_j². It is ordered by degree: each basis is the start of the next.
 *
 * φ_ij = √((2i+1)(i+j+1)) · (1−η)^i P_i(2ξ/(1−η) − 1) · P_j^(2i+1,0)(2η − 1)
 */
export function dubiner(
  degree: number,
  xi: number,
  eta: number,
  values: Float64Array = new Float64Array(dimension(degree)),
  at = 0,
): Float64Array {
  const s = 2 * xi + eta - 1;
  const t = 1 - eta;
  const z = 2 * eta - 1;
  let legendre = 1;
  let legendreBefore = 0;
  for (let i = 0; i <= degree; i++) {
    const alpha = 2 * i + 1;
    let jacobi = 1;
    let jacobiBefore = 0;
    for (let j = 0; i + j <= degree; j++) {
      values[at + dimension(i + j - 1) + j] = Math.sqrt(alpha * (i + j + 1)) * legendre * jacobi;
      const c = 2 * j + alpha;
      const jacobiNext =
        ((c + 1) * ((c + 2) * c * z + alpha * alpha) * jacobi -
          2 * j * (j + alpha) * (c + 2) * jacobiBefore) /
        (2 * (j + 1) * (j + 1 + alpha) * c);
      jacobiBefore = jacobi;
      jacobi = jacobiNext;
    }
    const legendreNext = (alpha * s * legendre - i * t * t * legendreBefore) / (i + 1);
    legendreBefore = legendre;
    legendre = legendreNext;
  }
  return values;
}
