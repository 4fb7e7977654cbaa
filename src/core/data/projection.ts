import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Formula } from '../formula/formula';
import type { Triangulation } from '../mesh/mesh';
import type { Quadrature } from '../quadrature/quadrature';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';

/**
 * A datum as its L² projection and the size of what is left. The scheme and the estimator both read this one
 * projection, so the patch problems balance to round-off whatever the quadrature's error.
 */
export interface Projection extends PiecewisePolynomial {
  /** The mean of (f − Πf)² on each triangle; null where nothing is left anywhere. */
  remainders2: Float64Array | null;
  doubts: Doubts;
}

export function project(mesh: Triangulation, formulas: Formula[], degree: number): Projection {
  const { regions } = mesh;
  const doubts = new Doubts();
  if (formulas.every((formula) => formula.constants)) {
    const field = zeroField(regions.length, 0);
    for (let triangle = 0; triangle < regions.length; triangle++)
      field.coefficients[triangle] = formulas[regions[triangle]].constants![0];
    return { ...field, remainders2: null, doubts };
  }
  const field = zeroField(regions.length, degree);
  const remainders2 = new Float64Array(regions.length);
  const rule = new TriangleQuadrature(mesh, degree);
  for (let triangle = 0; triangle < regions.length; triangle++) {
    rule.on(triangle, formulas[regions[triangle]]);
    remainders2[triangle] = projectSamples(
      rule,
      rule.values[0],
      field.coefficients,
      triangle * dimension(degree),
    );
    doubts.observe(rule, rule.values[0]);
  }
  return { ...field, remainders2, doubts };
}

/** Writes the projection of sampled values on the rule's basis, and returns the mean square of the rest. */
export function projectSamples(
  rule: Quadrature,
  values: Float64Array,
  coefficients: Float64Array,
  at: number,
): number {
  rule.project(values, coefficients, at, rule.stride);
  let remainder2 = 0;
  for (let i = 0; i < rule.n; i++)
    remainder2 += rule.weights[i] * (values[i] - rule.combine(coefficients, at, rule.stride, i)) ** 2;
  return remainder2;
}

/** Watches the samples of a datum for signs that quadrature does not do it justice. */
export class Doubts {
  /** Whether the rules followed the formula everywhere; along a jump they cannot. */
  isResolved = true;
  /** Whether its square keeps adding up extremely close to a point, as it does outside L². */
  isTooSingular = false;
  private readonly seen = [Infinity, -Infinity];
  private possible = [Infinity, -Infinity];

  /**
   * Looks at the formula's first term, and at the square of `values`. If these are one component of a vector,
   * they are measured against all of it: a component that should vanish is round-off, however singular.
   */
  observe(rule: Quadrature, values: Float64Array, vector = [values]): void {
    const [first] = rule.values;
    let [low, high] = this.seen;
    for (let i = 0; i < rule.n; i++) {
      if (first[i] < low) low = first[i];
      if (first[i] > high) high = first[i];
    }
    this.seen[0] = low;
    this.seen[1] = high;
    this.possible = rule.unresolvedRange;
    this.isResolved &&= rule.isResolved;
    if (rule.innermost.length === 0) return;
    const mean2 = vector.reduce((sum, component) => sum + rule.meanSquare(component), 0);
    let innermost2 = 0;
    for (const i of rule.innermost) innermost2 += rule.weights[i] * values[i] ** 2;
    // 1/r, the first power outside L², has half of its sum there or more; r^−0.9 has 2 %.
    this.isTooSingular ||= innermost2 > 0.1 * mean2 || mean2 === Infinity;
  }

  /** Whether interval arithmetic allows values far beyond all that were sampled: a ridge that no point met. */
  get mayHideDetail(): boolean {
    const [low, high] = this.seen;
    const reach = 4 * (high - low);
    return this.possible[0] < low - reach || this.possible[1] > high + reach;
  }

  caveats(name: string): string[] {
    if (this.isTooSingular)
      return [`${name} seems too singular to be square integrable, which the bound needs.`];
    return this.mayHideDetail
      ? [`${name} may have detail too narrow for the quadrature to see on this mesh.`]
      : [];
  }
}
