// The terms of Chalhoub, Ern, Sayah and Vohralík in which the velocity or the reaction meets the potential, by
// quadrature on the overlay. With a hat, a coefficient is that of the step's middle; r_K is the mean of r̂.
import { conditionOn } from '../../data/boundary';
import { gradient, trace } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { combine, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { triangleOf } from '../../mesh/mesh';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { Interval } from '../../time/problem';
import type { TimeRule } from '../../time/time-rule';
import type { Equation } from '../diffusion/equation';
import type { Coefficients } from './coefficients';

/** All on the overlay. */
export interface Fields {
  mesh: Mesh;
  /** The potential at both ends of the step, of degree 3. */
  start: PiecewisePolynomial;
  end: PiecewisePolynomial;
  /** σ = θ + ψ, and ψ alone. */
  total: PiecewisePolynomial;
  carried: PiecewisePolynomial;
  absorptions: Float64Array;
}

/** Norms on each triangle. Those that depend on t are roots of mean squares over the step. */
export interface FluxTerms {
  /** ‖K^−½(K∇s + σ − ws)‖ at each node of the rule; at the step's end with ŵ; and the difference of the two fields. */
  atNodes: Float64Array[];
  atEnd: Float64Array;
  change: Float64Array;
  /** ‖(r̂ − r_K) sⁿ‖ and ‖rs − r̂sⁿ‖. */
  reactionDetail: Float64Array;
  reactionChange: Float64Array;
}

export function fluxTerms(
  { mesh, start, end, total, absorptions }: Fields,
  { conductivity }: Equation,
  coefficients: Coefficients,
  interval: Interval,
  nodes: TimeRule['nodes'],
): FluxTerms {
  const zeros = (): Float64Array => new Float64Array(mesh.nTriangles);
  const terms = {
    atNodes: nodes.map(zeros),
    atEnd: zeros(),
    change: zeros(),
    reactionDetail: zeros(),
    reactionChange: zeros(),
  };
  const rule = new TriangleQuadrature(mesh, end.degree);
  const map = new AffineMap(mesh);
  const [startSlope, endSlope] = [gradient(mesh, start), gradient(mesh, end)];
  const stride = dimension(end.degree);
  const copied = (values: Float64Array[]): Float64Array[] => values.map((each) => each.slice(0, rule.n));

  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const formula = coefficients.formulas[mesh.regions[triangle]];
    formula.time = interval.from + interval.length / 2;
    const { n, x, y, basis, weights, values } = rule.on(triangle, formula);
    const middle = formula.isUnsteady ? copied(values) : values;
    const atNodes = nodes.map(({ time }) => {
      formula.time = time;
      return formula.isUnsteady ? copied(formula.sample(x, y, n)) : middle;
    });
    const [xx, xy, yy] = conductivity[mesh.regions[triangle]].sample(x, y, n);
    const area = map.moveTo(triangle).det / 2;
    for (let q = 0, at = 0; q < n; q++, at += stride) {
      const s0 = combine(start, triangle, 0, basis, at);
      const s1 = combine(end, triangle, 0, basis, at);
      const gx0 = combine(startSlope, triangle, 0, basis, at);
      const gy0 = combine(startSlope, triangle, 1, basis, at);
      const gx1 = combine(endSlope, triangle, 0, basis, at);
      const gy1 = combine(endSlope, triangle, 1, basis, at);
      const sigmaX = combine(total, triangle, 0, basis, at);
      const sigmaY = combine(total, triangle, 1, basis, at);
      const weight = area * weights[q];
      // v·K⁻¹v, by Cholesky's factors.
      const shear = xy[q] / xx[q];
      const along = weight / xx[q];
      const across = weight / (yy[q] - shear * xy[q]);
      const endX = xx[q] * gx1 + xy[q] * gy1 + sigmaX - middle[0][q] * s1;
      const endY = xy[q] * gx1 + yy[q] * gy1 + sigmaY - middle[1][q] * s1;
      terms.atEnd[triangle] += along * endX ** 2 + across * (endY - shear * endX) ** 2;
      terms.reactionDetail[triangle] += weight * ((middle[2][q] - absorptions[triangle]) * s1) ** 2;
      for (let i = 0; i < nodes.length; i++) {
        const { share, weight: duration } = nodes[i];
        const now = atNodes[i];
        const s = s0 + share * (s1 - s0);
        const gx = gx0 + share * (gx1 - gx0);
        const gy = gy0 + share * (gy1 - gy0);
        const vx = xx[q] * gx + xy[q] * gy + sigmaX - now[0][q] * s;
        const vy = xy[q] * gx + yy[q] * gy + sigmaY - now[1][q] * s;
        terms.atNodes[i][triangle] += along * vx ** 2 + across * (vy - shear * vx) ** 2;
        terms.change[triangle] +=
          duration * (along * (vx - endX) ** 2 + across * (vy - endY - shear * (vx - endX)) ** 2);
        terms.reactionChange[triangle] += duration * weight * (now[2][q] * s - middle[2][q] * s1) ** 2;
      }
    }
  }
  for (const squares of Object.values(terms).flat())
    squares.forEach((square, k) => (squares[k] = Math.sqrt(square)));
  return terms;
}

/** ‖(ψ − ŵsⁿ)·n‖ and ‖(ws − ŵsⁿ)·n‖ on the sides where the diffusive flux is fixed, by triangle. */
export function outflowTerms(
  { mesh, start, end, carried }: Fields,
  { conditions }: Equation,
  coefficients: Coefficients,
  interval: Interval,
  nodes: TimeRule['nodes'],
): { atEnd: Float64Array; change: Float64Array } {
  const [atEnd, change] = [new Float64Array(mesh.nTriangles), new Float64Array(mesh.nTriangles)];
  const rule = new SideQuadrature(end.degree);
  for (const side of mesh.boundarySides) {
    if (conditionOn(mesh, conditions, side).kind !== 'neumann') continue;
    const triangle = triangleOf(side);
    const segment = segmentOf(mesh, side);
    const { nx, ny, length } = segment;
    const formula = coefficients.formulas[mesh.regions[triangle]];
    formula.time = interval.from + interval.length / 2;
    const normalOf = ([wx, wy]: Float64Array[]): Float64Array =>
      wx.subarray(0, rule.n).map((w, q) => w * nx + wy[q] * ny);
    const middle = normalOf(rule.on(segment, formula).values);
    const [s0, s1] = [trace(start, side), trace(end, side)].map((own) =>
      middle.map((_, q) => rule.combine(own, 0, own.length, q)),
    );
    const psi = trace(carried, side, 0)[0] * nx + trace(carried, side, 1)[0] * ny;
    atEnd[triangle] += length * rule.meanSquare(middle.map((w, q) => psi - w * s1[q]));
    for (const { time, share, weight } of nodes) {
      formula.time = time;
      const now = normalOf(formula.sample(rule.x, rule.y, rule.n));
      change[triangle] +=
        weight *
        length *
        rule.meanSquare(now.map((w, q) => w * (s0[q] + share * (s1[q] - s0[q])) - middle[q] * s1[q]));
    }
  }
  return { atEnd: atEnd.map(Math.sqrt), change: change.map(Math.sqrt) };
}
