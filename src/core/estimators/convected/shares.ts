import { rootOfSquares } from '../../fem/calculus';

/** For η = Σ c ‖a‖, numbers on the triangles whose squares add up to η²: each norm is shared out as its square is. */
export function sharesOfSum(...terms: [factor: number, sizes: Float64Array][]): Float64Array {
  const shares = new Float64Array(terms[0][1].length);
  let total = 0;
  for (const [factor, sizes] of terms) {
    const norm = rootOfSquares(sizes);
    total += factor * norm;
    for (let k = 0; norm > 0 && k < shares.length; k++) shares[k] += (factor * sizes[k] ** 2) / norm;
  }
  return shares.map((share) => Math.sqrt(total * share));
}
