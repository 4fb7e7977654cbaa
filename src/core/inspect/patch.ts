import type { Residual } from '../data/residual';
import { Equilibration } from '../estimators/equilibration';
import type { Solution } from '../estimators/estimator';
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial, fluxDimension, type RaviartThomasField } from '../fem/raviart-thomas';
import { hatGradients, hatTable, sideHatTable } from '../fem/reference';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import { next, previous, triangleOf, type Mesh } from '../mesh/mesh';

/** What σ_a does on one triangle. */
export interface Balance {
  /** The corner 3t + i at the vertex. */
  corner: number;
  /** ∫ σ_a·n, outward, through the side towards the previous triangle of the fan, the next, and the far side. */
  outflows: [number, number, number];
  /** ∫ ψ_a f + ∇ψ_a·τ, from the data and not from σ_a. */
  source: number;
}

/** The local problem of one vertex. Its fields cover the whole mesh, and vanish outside the patch. */
export interface Patch {
  /** `dirichlet`: some flux may leave through the boundary. `neumann`: what does is prescribed. */
  kind: 'interior' | 'neumann' | 'dirichlet';
  /** Counter-clockwise. */
  balances: Balance[];
  /** ∫ ψ_a g over the Neumann sides. */
  inflow: number;
  /** Whether τ is a flux of the scheme's own, and not −K∇u_h. */
  hasDiscreteFlux: boolean;
  degree: number;
  hat: PiecewisePolynomial;
  /** ψ_a τ. */
  raw: PiecewisePolynomial;
  /** σ_a. */
  repaired: PiecewisePolynomial;
}

function residualOf({ data, discreteFlux, gradient }: Solution): Residual {
  const { conductivity, source, inflows } = data;
  return { flux: discreteFlux ?? conductivity.fluxOf(gradient), source, inflows };
}

function sumOver({ data, u }: Solution, residual: Residual, vertices: Iterable<number>): RaviartThomasField {
  const { mesh, conductivity, inflows } = data;
  const equilibration = new Equilibration(mesh, conductivity, (side) => inflows.has(side));
  return equilibration.sumOver([...vertices], residual, u.degree);
}

function timesHat(field: PiecewisePolynomial, corners: Int32Array, nTriangles: number): PiecewisePolynomial {
  const { degree, components } = field;
  const product = zeroField(nTriangles, degree + 1, components);
  for (const corner of corners) {
    const table = hatTable(degree, degree + 1, corner % 3);
    for (let component = 0; component < components; component++) {
      const block = triangleOf(corner) * components + component;
      table.addTo(product.coefficients, block * table.nRows, field.coefficients, block * dimension(degree));
    }
  }
  return product;
}

function sourceAt(mesh: Mesh, { flux, source }: Residual, corner: number): number {
  const triangle = triangleOf(corner);
  const map = new AffineMap(mesh).moveTo(triangle);
  const [dXi, dEta] = hatGradients[corner % 3];
  const [meanX, meanY] = [0, 1].map((d) => flux.coefficients[(2 * triangle + d) * dimension(flux.degree)]);
  const table = hatTable(source.degree, 0, corner % 3);
  const [produced] = table.times(source.coefficients, triangle * dimension(source.degree));
  return (map.det / 2) * (produced + map.dx(dXi, dEta) * meanX + map.dy(dXi, dEta) * meanY);
}

export function inspectPatch(solution: Solution, vertex: number): Patch {
  const { mesh, inflows } = solution.data;
  const residual = residualOf(solution);
  const fan = new Fan(mesh).moveTo(vertex);
  const corners = fan.corners.slice(0, fan.size);
  const flux = sumOver(solution, residual, [vertex]);
  const outflow = (side: number): number =>
    flux.coefficients[triangleOf(side) * fluxDimension(flux.degree) + (side % 3)];

  const ends = fan.isClosed ? [] : [fan.firstSide, fan.lastSide];
  const inflow = ends.reduce((sum, side, end) => {
    const g = inflows.get(side)?.coefficients;
    return g ? sum + segmentOf(mesh, side).length * sideHatTable(g.length - 1, 0, end).times(g)[0] : sum;
  }, 0);
  const one = zeroField(mesh.nTriangles, 0);
  one.coefficients.fill(1);
  return {
    kind: fan.isClosed ? 'interior' : ends.every((side) => inflows.has(side)) ? 'neumann' : 'dirichlet',
    balances: Array.from(corners, (corner) => ({
      corner,
      outflows: [outflow(previous(corner)), outflow(next(corner)), outflow(corner)],
      source: sourceAt(mesh, residual, corner),
    })),
    inflow,
    hasDiscreteFlux: solution.discreteFlux !== undefined,
    degree: flux.degree,
    hat: timesHat(one, corners, mesh.nTriangles),
    raw: timesHat(residual.flux, corners, mesh.nTriangles),
    repaired: fluxAsPolynomial(mesh, flux),
  };
}

export interface PatchSum {
  flux: PiecewisePolynomial;
  /** How many patches it holds, and the triangles that they cover. */
  count: number;
  covered: Int32Array;
}

/** Σ σ_a over the first `count` vertices, taken ring by ring round this one. */
export function addPatches(solution: Solution, vertex: number, count: number): PatchSum {
  const { mesh } = solution.data;
  const fan = new Fan(mesh);
  const reached = new Set([vertex]);
  const taken: number[] = [];
  const covered = new Set<number>();
  // A set is iterated in the order of insertion, so this is a search by breadth.
  for (const centre of reached) {
    taken.push(centre);
    fan.moveTo(centre);
    for (const corner of fan.corners.subarray(0, fan.size)) {
      covered.add(triangleOf(corner));
      reached.add(mesh.triangles[next(corner)]).add(mesh.triangles[previous(corner)]);
    }
    if (taken.length === count) break;
  }
  // A mesh may come in several pieces.
  for (let other = 0; other < mesh.nVertices && taken.length < count; other++) {
    if (!reached.has(other)) taken.push(other);
  }
  const flux = fluxAsPolynomial(mesh, sumOver(solution, residualOf(solution), taken));
  const triangles = taken.length === mesh.nVertices ? mesh.regions.keys() : covered;
  return { flux, count: taken.length, covered: Int32Array.from(triangles) };
}
