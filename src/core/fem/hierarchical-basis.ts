// The hierarchical basis of P_p: three hat functions, then for each degree k ≥ 2 one function for each side
// and k − 2 bubbles. Each basis is the start of the next.
import { once } from '../memo';
import { dimension, dubiner } from './dubiner';
import { LocalBasis } from './local-basis';
import { barycentric, coefficientsOf } from './reference';
import { range } from './table';

export const sideFunction = (k: number, side: number): number => dimension(k - 1) + side;
export const bubbleFunction = (k: number, bubble: number): number => dimension(k - 1) + 3 + bubble;

/**
 * The function of degree k ≥ 2 on the side from corner a to corner b. Along it the derivative is ℓ_(k−1), so
 * reversing the side multiplies it by (−1)^k; on the other sides it is zero.
 */
export function integratedLegendre(k: number, hatA: number, hatB: number): number {
  // t^n P_n(z/t), which is a polynomial.
  const [z, t] = [hatB - hatA, hatA + hatB];
  const scaled = [1, z];
  for (let n = 1; n < k; n++)
    scaled.push(((2 * n + 1) * z * scaled[n] - n * t * t * scaled[n - 1]) / (n + 1));
  return (scaled[k] - t * t * scaled[k - 2]) / (2 * Math.sqrt(2 * k - 1));
}

const functionsOfDegree = once((k: number): Float64Array[] => {
  const fromHats = (value: (hats: number[], xi: number, eta: number) => number): Float64Array =>
    coefficientsOf(k, (xi, eta) => value(barycentric(xi, eta), xi, eta));
  if (k === 1) return range(3).map((corner) => fromHats((hats) => hats[corner]));
  return [
    ...range(3).map((side) =>
      fromHats((hats) => integratedLegendre(k, hats[(side + 1) % 3], hats[(side + 2) % 3])),
    ),
    ...range(k - 2).map((bubble) =>
      fromHats(([a, b, c], xi, eta) => 8 * a * b * c * dubiner(k - 3, xi, eta)[dimension(k - 4) + bubble]),
    ),
  ];
});

export const hierarchicalBasis = once((degree: number): LocalBasis => {
  const padded = (coefficients: Float64Array): Float64Array => {
    const all = new Float64Array(dimension(degree));
    all.set(coefficients);
    return all;
  };
  return new LocalBasis(
    degree,
    range(degree).flatMap((k) => functionsOfDegree(k + 1).map(padded)),
  );
});
