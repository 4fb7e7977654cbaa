import { legendre } from '../fem/legendre';
import { once } from '../memo';

/** The weights of every rule add up to 1: rules give means. */
export interface LineRule {
  points: Float64Array;
  weights: Float64Array;
}

export interface TriangleRule {
  xi: Float64Array;
  eta: Float64Array;
  weights: Float64Array;
}

/** Gauss–Legendre on [0, 1], exact to degree 2n − 1. */
export const gauss = once((n: number): LineRule => {
  const points = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let z = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    for (let newton = 0; newton < 8; newton++) {
      const values = legendre(n, (z + 1) / 2);
      const last = values[n] / Math.sqrt(2 * n + 1);
      const before = values[n - 1] / Math.sqrt(2 * n - 1);
      z -= (last * (z * z - 1)) / (n * (z * last - before));
    }
    points[i] = (z + 1) / 2;
    weights[i] = 1 / legendre(n - 1, points[i]).reduce((sum, value) => sum + value * value, 0);
  }
  return { points, weights };
});

/** A rule on the triangle, seen as a square with one side collapsed into corner 0. */
function collapse(radial: LineRule, angular: LineRule): TriangleRule {
  const n = radial.points.length * angular.points.length;
  const rule = { xi: new Float64Array(n), eta: new Float64Array(n), weights: new Float64Array(n) };
  let k = 0;
  radial.points.forEach((r, i) =>
    angular.points.forEach((s, j) => {
      rule.xi[k] = r * (1 - s);
      rule.eta[k] = r * s;
      rule.weights[k++] = 2 * r * radial.weights[i] * angular.weights[j];
    }),
  );
  return rule;
}

/** n² points, exact to degree 2n − 2. */
export const gaussOnTriangle = once((n: number): TriangleRule => collapse(gauss(n), gauss(n)));

const LAYERS = 14;
/** Nearer than this to a pole, a graded rule has only its last few points. */
export const INNERMOST = 4 ** -LAYERS;

/**
 * For s^α × a smooth function, α > −1: Gauss on layers that shrink fourfold towards 0, and in what is left the
 * substitution s ∝ τ²⁰, which makes even Kellogg's s^−0.8 a polynomial.
 */
export const graded = once((n: number): LineRule => {
  const points: number[] = [];
  const weights: number[] = [];
  for (let layer = 0; layer < LAYERS; layer++) {
    const outer = 4 ** -layer;
    gauss(n).points.forEach((s, i) => {
      points.push(outer * (0.25 + 0.75 * s));
      weights.push(outer * 0.75 * gauss(n).weights[i]);
    });
  }
  gauss(12).points.forEach((tau, i) => {
    points.push(INNERMOST * tau ** 20);
    weights.push(INNERMOST * 20 * tau ** 19 * gauss(12).weights[i]);
  });
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
});

export const gradedOnTriangle = once((n: number): TriangleRule => collapse(graded(n), gauss(n)));
