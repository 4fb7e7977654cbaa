import { joinFlux } from '../data/join-flux';
import { loadMoments, type Load } from '../data/residual';
import { dataOnSubmesh, partLoads, productions } from '../data/submesh-data';
import { referenceResistivity } from '../fem/flux-mass';
import { hierarchicalBasis } from '../fem/hierarchical-basis';
import { zeroFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import { next, previous } from '../mesh/mesh';
import { SIX_WAY } from '../mesh/submesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { sideOutflows, transfer } from '../schemes/control-volumes';
import { dirichletTerm } from './data-terms';
import type { Estimator, Solution } from './estimator';
import { submeshBound } from './submesh-bound';

/** One local problem on each barycentric dual cell (Ern and Vohralík 2010). */
export const dualCellEstimator: Estimator = (solution) => {
  const { data, equation, settings, u, gradient } = solution;
  const fine = dataOnSubmesh(data, equation, SIX_WAY);
  // The border of a dual cell runs between the midpoints of two sides, so it has half the flux of the third.
  const leaving = sideOutflows(data, gradient).map((outflow) => outflow / 2);
  if (settings.id === 'lagrange') shiftToDualCells(data, fine, leaving);
  const bound = submeshBound(fine, SIX_WAY, equilibrateDualCells(fine, solution, leaving), u);
  // u_h misses the Dirichlet data at the midpoints, so only a lifting from whole sides is continuous.
  const dirichlet = dirichletTerm(data.mesh, data.conductivity, data.conditions, u).terms;
  const indicators = bound.indicators.map((size, k) =>
    Math.sqrt(Math.max(size ** 2 - bound.terms.dirichlet[k] ** 2, 0) + dirichlet[k] ** 2),
  );
  return { ...bound, indicators, terms: { ...bound.terms, dirichlet } };
};

/**
 * Finite elements of degree 1 balance ℓ(ψ_a), not the load of the dual cell of a. Both share out the same total among
 * the corners of a triangle, so the differences can be passed on inside it: they are added to `leaving`.
 */
function shiftToDualCells(data: DiscreteData, fine: DiscreteData, leaving: Float64Array): void {
  const moments = loadMoments(data.mesh, data, 1);
  partLoads(fine, SIX_WAY).forEach((load, corner) => (leaving[corner] += load));
  for (let at = 0; at < leaving.length; at += 3)
    hierarchicalBasis(1).moments.addTo(leaving, at, moments, at, -1);
}

/**
 * The σ ∈ RT₀ of the six-way submesh that minimizes ‖K^−½(σ + K∇u_h)‖, balances each child, and takes `leaving` out
 * of the dual cell at each corner. A walk round the vertex gives one such flux. The others differ from it by a
 * circulation, the curl of the vertex's hat function, unless a Neumann side stops that.
 */
export function equilibrateDualCells(
  fine: Pick<DiscreteData, 'mesh' | 'conductivity' | 'inflows'> & Pick<Load, 'source'>,
  { data, gradient }: { data: Pick<DiscreteData, 'mesh'> } & Pick<Solution, 'gradient'>,
  leaving: Float64Array,
): RaviartThomasField {
  const { mesh, conductivity, inflows } = fine;
  const flux = zeroFlux(mesh.nTriangles, 0);
  const sigma = flux.coefficients;
  for (let corner = 0; corner < leaving.length; corner++) {
    sigma[6 * corner] = transfer(leaving, corner, next(corner));
    sigma[6 * corner + 3] = transfer(leaving, corner, previous(corner));
  }

  const produced = productions(fine);
  const inflowOn = (side: number): number =>
    segmentOf(mesh, side).length * inflows.get(side)!.coefficients[0];
  const fan = new Fan(mesh);
  const map = new AffineMap(mesh);
  const h = new Float64Array(3);
  const g = gradient.coefficients;

  /** The circulation of least energy: −(K⁻¹σ + ∇u_h, w)/(K⁻¹w, w). On each child, w is constant: ŵ = (−1, 1). */
  function bestCirculation(): number {
    let slope = 0;
    let curvature = 0;
    for (let i = 0; i < fan.size; i++) {
      const at = fan.corners[i];
      const child = at / 3;
      const parent = Math.floor(child / SIX_WAY.length);
      const { xXi, xEta, yXi, yEta } = map.moveTo(child);
      referenceResistivity(map, conductivity.table, conductivity.at(child), h);
      const third = (sigma[at] + sigma[at + 1] + sigma[at + 2]) / 3;
      slope +=
        (h[1] - h[0]) * (third - sigma[at + 1]) +
        (h[2] - h[1]) * (third - sigma[at + 2]) +
        ((xEta - xXi) * g[2 * parent] + (yEta - yXi) * g[2 * parent + 1]) / 2;
      curvature += h[0] - 2 * h[1] + h[2];
    }
    return -slope / curvature;
  }

  for (let vertex = 0; vertex < data.mesh.nVertices; vertex++) {
    const { corners, size } = fan.moveTo(vertex);
    let carried = 0;
    for (let i = 0; i < size; i++) {
      const at = corners[i];
      sigma[at + 2] = -carried;
      sigma[at + 1] = carried += produced[at / 3] - sigma[at];
    }
    let circulation: number;
    if (!fan.isClosed && inflows.has(fan.firstSide)) circulation = inflowOn(fan.firstSide);
    else if (!fan.isClosed && inflows.has(fan.lastSide)) circulation = -inflowOn(fan.lastSide) - carried;
    else circulation = bestCirculation();
    for (let i = 0; i < size; i++) {
      sigma[corners[i] + 1] += circulation;
      sigma[corners[i] + 2] -= circulation;
    }
  }
  joinFlux(fine, flux);
  return flux;
}
