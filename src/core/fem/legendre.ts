/** Legendre's polynomials ℓ₀ … ℓ_degree at s, orthonormal on [0, 1]. Reversing s multiplies ℓ_k by (−1)^k. */
export function legendre(
  degree: number,
  s: number,
  values: Float64Array = new Float64Array(degree + 1),
  at = 0,
): Float64Array {
  let current = 1;
  let before = 0;
  for (let k = 0; k <= degree; k++) {
    values[at + k] = Math.sqrt(2 * k + 1) * current;
    const following = ((2 * k + 1) * (2 * s - 1) * current - k * before) / (k + 1);
    before = current;
    current = following;
  }
  return values;
}

/** The coefficients of the derivative: ℓ_k′ = Σ 2 √((2k+1)(2j+1)) ℓ_j over j = k − 1, k − 3, … */
export function legendreDerivative(coefficients: Float64Array): Float64Array {
  const derivative = new Float64Array(coefficients.length);
  coefficients.forEach((c, k) => {
    for (let j = k - 1; j >= 0; j -= 2) derivative[j] += 2 * Math.sqrt((2 * k + 1) * (2 * j + 1)) * c;
  });
  return derivative;
}
