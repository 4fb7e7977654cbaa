import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import { NONE, type Mesh, type Triangulation } from '../../mesh/mesh';
import { copyOf, survivors } from '../../mesh/survivors';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { ExactSolution } from './equation';

/**
 * Where K is constant on a triangle, error² = ‖K^½(∇u − Π∇u)‖² + ‖K^½(Π∇u − g)‖². A record holds the mean of the
 * first integrand, K, and Π∇u. It serves for as long as its triangle is not refined, which most are not.
 * A record that starts with NaN is not to be used.
 */
const HEAD = 4;
const remembered = new WeakMap<ExactSolution, { mesh: Triangulation; n: number; records: Float64Array }>();

/**
 * ‖K^½(∇u − g)‖ on each triangle, by rules that are graded towards the singular points of ∇u. With lower-order
 * terms and u_h, the square also has ‖μ₊^½(u − u_h)‖².
 */
export function trueErrors(
  mesh: Mesh,
  exact: ExactSolution,
  gradient: PiecewisePolynomial,
  solution?: PiecewisePolynomial,
): Float64Array {
  const errors = new Float64Array(mesh.nTriangles);
  const rule = new TriangleQuadrature(mesh, gradient.degree + 1);
  const map = new AffineMap(mesh);
  const n = dimension(gradient.degree);
  const size = HEAD + 2 * n;
  const records = new Float64Array(size * mesh.nTriangles);
  const before = remembered.get(exact);
  const earlier = before?.n === n ? survivors(before.mesh, mesh) : null;

  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += size) {
    const old = earlier?.[triangle] ?? NONE;
    if (old !== NONE && before!.records[old * size] >= 0) {
      for (let k = 0; k < size; k++) records[at + k] = before!.records[old * size + k];
    } else {
      writeRecord(rule.on(triangle, exact.gradient[mesh.regions[triangle]]), records, at, n);
    }
    let mean = records[at];
    if (Number.isNaN(mean)) {
      mean =
        meanMisfit2(rule, gradient.coefficients, 2 * n * triangle, n) +
        meanReaction2(rule, solution, triangle);
    } else {
      for (let j = 0; j < n; j++) {
        const dx = records[at + HEAD + j] - gradient.coefficients[2 * n * triangle + j];
        const dy = records[at + HEAD + n + j] - gradient.coefficients[2 * n * triangle + n + j];
        mean += records[at + 1] * dx * dx + 2 * records[at + 2] * dx * dy + records[at + 3] * dy * dy;
      }
    }
    errors[triangle] = Math.sqrt((mean * map.moveTo(triangle).det) / 2);
  }
  remembered.set(exact, { mesh: copyOf(mesh), n, records });
  return errors;
}

function writeRecord(rule: TriangleQuadrature, records: Float64Array, at: number, n: number): void {
  const [ux, uy, xx, xy, yy, u] = rule.values;
  let isPlain = !u;
  for (let i = 1; i < rule.n && isPlain; i++) isPlain = xx[i] === xx[0] && xy[i] === xy[0] && yy[i] === yy[0];
  records[at] = NaN;
  if (!isPlain) return;
  rule.project(ux, records, at + HEAD, n);
  rule.project(uy, records, at + HEAD + n, n);
  records.set([meanMisfit2(rule, records, at + HEAD, n), xx[0], xy[0], yy[0]], at);
}

/** Of K^½(∇u − g), for the g whose two components of n coefficients start at `at`. */
function meanMisfit2(rule: TriangleQuadrature, coefficients: Float64Array, at: number, n: number): number {
  const [ux, uy, xx, xy, yy] = rule.values;
  let mean = 0;
  for (let i = 0; i < rule.n; i++) {
    const dx = ux[i] - rule.combine(coefficients, at, n, i);
    const dy = uy[i] - rule.combine(coefficients, at + n, n, i);
    mean += rule.weights[i] * (xx[i] * dx * dx + 2 * xy[i] * dx * dy + yy[i] * dy * dy);
  }
  return mean;
}

function meanReaction2(
  rule: TriangleQuadrature,
  solution: PiecewisePolynomial | undefined,
  triangle: number,
): number {
  const [u, reaction] = rule.values.slice(5);
  if (!reaction || !solution) return 0;
  const n = dimension(solution.degree);
  let mean = 0;
  for (let i = 0; i < rule.n; i++) {
    mean +=
      rule.weights[i] *
      Math.max(reaction[i], 0) *
      (u[i] - rule.combine(solution.coefficients, n * triangle, n, i)) ** 2;
  }
  return mean;
}
