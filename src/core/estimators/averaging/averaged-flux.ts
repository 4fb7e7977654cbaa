// The first step of the equilibrated averaging residual method (Cuiyu He): a continuous flux, and what it loses.
import { residualMoments } from '../../data/residual';
import { dimension } from '../../fem/dubiner';
import { addFluxOfMoments, zeroMoments, type SideMoments } from '../../fem/flux-from-moments';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { zeroFlux, type RaviartThomasField } from '../../fem/raviart-thomas';
import { traceTable } from '../../fem/reference';
import { segmentOf } from '../../mesh/affine-map';
import { triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { sideWeight } from '../../schemes/edge-terms';
import type { Solution } from '../estimator';

/** Gives both sides of each inner edge their weighted average, and Neumann sides zero, in place. */
function joinSides(data: DiscreteData, moments: SideMoments): SideMoments {
  const { values } = moments;
  const m = moments.degree + 1;
  data.mesh.twins.forEach((twin, side) => {
    if (twin < side) return;
    const [own, other] = [sideWeight(data, side), sideWeight(data, twin)];
    for (let k = 0, sign = -1; k < m; k++, sign = -sign) {
      values[side * m + k] = own * values[side * m + k] + other * sign * values[twin * m + k];
      values[twin * m + k] = sign * values[side * m + k];
    }
  });
  for (const side of data.inflows.keys()) values.fill(0, side * m, side * m + m);
  return moments;
}

/** {τ·n} on inner and Dirichlet edges. */
function averageOnSides(data: DiscreteData, flux: PiecewisePolynomial, degree: number): SideMoments {
  const moments = zeroMoments(data.mesh, degree);
  const n = dimension(flux.degree);
  const trace = new Float64Array(Math.max(flux.degree, degree) + 1);
  for (let side = 0; side < data.mesh.twins.length; side++) {
    const { length, nx, ny } = segmentOf(data.mesh, side);
    const table = traceTable(flux.degree, side % 3);
    const at = 2 * n * triangleOf(side);
    table.addTo(trace.fill(0), 0, flux.coefficients, at, length * nx);
    table.addTo(trace, 0, flux.coefficients, at + n, length * ny);
    for (let k = 0; k <= degree; k++) moments.values[side * (degree + 1) + k] = trace[k];
  }
  return joinSides(data, moments);
}

export interface AveragedFlux {
  /** σ̃: it has the moments of {τ·n} on edges, of the data on Neumann sides, and of τ = −K∇u_h inside. */
  flux: RaviartThomasField;
  /** r(v) = (f, v) + ⟨g, v⟩ + (τ, ∇v) − Σ ∫ {τ·n}⟦v⟧, for Dubiner's functions of the scheme's degree. */
  residual(): Float64Array;
}

export function averagedFlux({ data, u, gradient }: Solution, degree: number): AveragedFlux {
  const { mesh, source, inflows } = data;
  const raw = data.conductivity.fluxOf(gradient);
  const averages = averageOnSides(data, raw, degree);
  const m = degree + 1;
  const values = averages.values.slice();
  for (const [side, { coefficients }] of inflows) {
    const { length } = segmentOf(mesh, side);
    for (let k = 0; k < m; k++) values[side * m + k] = -length * coefficients[k];
  }
  const flux = zeroFlux(mesh.nTriangles, degree);
  addFluxOfMoments(mesh, flux, { degree, values }, raw);

  function residual(): Float64Array {
    const moments = residualMoments(mesh, { flux: raw, source, inflows }, u.degree);
    const padded = new Float64Array(u.degree + 1);
    for (let side = 0; side < mesh.twins.length; side++) {
      for (let k = 0; k < m; k++) padded[k] = averages.values[side * m + k];
      const at = triangleOf(side) * dimension(u.degree);
      traceTable(u.degree, side % 3).addTransposedTo(moments, at, padded, 0, -1);
    }
    return moments;
  }
  return { flux, residual };
}

/** Fluxes through the edges with Σ ∫ σ·n ⟦v⟧ = r(v) for all piecewise v of their degree. */
export type Correction = (data: DiscreteData, residual: Float64Array, schemeDegree: number) => SideMoments;

/** σ̃ plus a correction with no inner moments, in RT_(p−1) unless a degree is given. */
export function correctedFlux(
  solution: Solution,
  correction: Correction,
  degree = solution.u.degree - 1,
): RaviartThomasField {
  const { data, u } = solution;
  const { flux, residual } = averagedFlux(solution, degree);
  // The two triangles at an edge agree up to round-off. Joining leaves that in their balances, where it is watched.
  addFluxOfMoments(data.mesh, flux, joinSides(data, correction(data, residual(), u.degree)));
  return flux;
}
