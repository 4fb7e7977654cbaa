import { conditionOn } from '../data/boundary';
import { boundaryValue } from '../data/dirichlet';
import { dimension } from '../fem/dubiner';
import { hierarchicalBasis, sideFunction } from '../fem/hierarchical-basis';
import { legendreDerivative } from '../fem/legendre';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { gradientTable, hatTable, sideHatTable } from '../fem/reference';
import { dot } from '../fem/table';
import { patchDegrees } from '../hp/degrees';
import { once } from '../memo';
import { segmentOf } from '../mesh/affine-map';
import type { Fan } from '../mesh/fan';
import { triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { dirichletTraces } from '../schemes/dirichlet-traces';
import { PatchProblem } from './patch-problem';

const tablesOf = once((degree: number) => ({
  timesHat: [0, 1, 2].map((corner) => hatTable(degree - 1, degree, corner)),
  toGradient: gradientTable(degree, degree - 1),
  synthesis: hierarchicalBasis(degree).synthesis,
}));

/**
 * s_h = Σ_a s_a, where s_a is continuous, of degree p + 1 on the patch of a, and minimizes ‖K^½∇(ψ_a u − s_a)‖
 * (Dolejší, Ern and Vohralík 2015). On a Dirichlet side through a, its slope is the projection of that of ψ_a g.
 * Where the degree varies, p is the highest on the patch.
 */
export function patchPotential(data: DiscreteData, u: PiecewisePolynomial): PiecewisePolynomial {
  const { mesh, conductivity } = data;
  const degrees = patchDegrees(mesh);
  const stride = dimension(u.degree + 1);
  const traces = dirichletTraces(data, u.degree);
  const patch = new PatchProblem(mesh, { conductivity, isZeroOn: (side) => traces.has(side) });
  const potential = zeroField(mesh.nTriangles, u.degree + 1);
  const target = new Float64Array(stride);
  const slope = new Float64Array(2 * dimension(u.degree));

  patch.fan.forEachVertex((vertex) => {
    const degree = (degrees?.[vertex] ?? u.degree) + 1;
    const n = dimension(degree);
    const { timesHat, toGradient, synthesis } = tablesOf(degree);
    patch.moveTo(vertex, degree);
    const { fan } = patch;
    const lifting = fan.isClosed ? null : liftBoundaryValues(data, traces, fan, degree);
    for (let i = 0; i < fan.size; i++) {
      const triangle = triangleOf(fan.corners[i]);
      target.fill(0);
      timesHat[fan.corners[i] % 3].addTo(target, 0, u.coefficients, triangle * dimension(u.degree));
      if (lifting) {
        synthesis.addTo(target, 0, lifting, i * n, -1);
        synthesis.addTo(potential.coefficients, triangle * stride, lifting, i * n);
      }
      toGradient.addTo(slope.fill(0), 0, target, 0);
      patch.addGradientLoad(i, slope);
    }
    patch.solve();
    patch.addSolutionTo(potential.coefficients, stride);
  });
  return potential;
}

/** A function with the boundary values of s_a, in the hierarchical basis on each triangle of an open fan. */
function liftBoundaryValues(
  { mesh, conditions }: DiscreteData,
  traces: Map<number, Float64Array>,
  fan: Fan,
  degree: number,
): Float64Array {
  const n = dimension(degree);
  const lifting = new Float64Array(fan.size * n);
  [fan.firstSide, fan.lastSide].forEach((side, end) => {
    const trace = traces.get(side)?.subarray(0, degree);
    if (!trace) return;
    const value = boundaryValue(conditionOn(mesh, conditions, side).formula, segmentOf(mesh, side), end);
    for (let i = 0; i < fan.size; i++) lifting[i * n + (fan.corners[i] % 3)] = value;

    // Side function k has the slope ℓ_(k−1). With w = ψ (g − g(a)), zero at both ends, ∫ w′ ℓ = −∫ w ℓ′.
    const w = sideHatTable(degree - 1, degree, end).times(trace.map((c, k) => (k === 0 ? c - value : c)));
    for (let k = 2; k <= degree; k++) {
      const derivative = legendreDerivative(new Float64Array(k).fill(1, k - 1));
      lifting[end * (fan.size - 1) * n + sideFunction(k, side % 3)] = -dot(w, derivative);
    }
  });
  return lifting;
}
