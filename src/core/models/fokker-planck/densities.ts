// Densities onto a mesh: from the initial formula, or from another mesh.
import { greatestOf } from '../../arrays';
import { project } from '../../data/projection';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { barycentric } from '../../fem/reference';
import { asPolynomial, continuousSpace } from '../../fem/space';
import { valuesAtVertices } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { counterparts, overlay, type ForestMesh } from '../../mesh/forest';
import { triangleOf } from '../../mesh/mesh';
import { SIX_WAY, subdivide } from '../../mesh/submesh';
import { MeshPoints } from '../../quadrature/mesh-points';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { LumpedSpace } from './lumped-space';

/** Means over the barycentric dual cells, or values at the vertices. Where regions meet, their values are averaged. */
export function initialDensity(
  { mesh, masses, gaussPoints }: LumpedSpace,
  formulas: Formula[],
  isNodal: boolean,
): Float64Array {
  const means = isNodal ? null : project(subdivide(mesh, SIX_WAY), formulas, 0).coefficients;
  const formulaAt = (corner: number): Formula => formulas[mesh.regions[triangleOf(corner)]];
  const placeOf = (corner: number): [number, number] => [
    mesh.vertices[2 * mesh.triangles[corner]],
    mesh.vertices[2 * mesh.triangles[corner] + 1],
  ];
  const values = Float64Array.from(mesh.triangles, (_, corner) => {
    if (means) return (means[2 * corner] + means[2 * corner + 1]) / 2;
    const [x, y] = placeOf(corner);
    return formulaAt(corner).sample([x], [y], 1)[0][0];
  });
  const greatest = greatestOf(values, 0);
  const u = new Float64Array(mesh.nVertices);
  mesh.triangles.forEach((a, corner) => {
    if (values[corner] < -1e-12 * greatest)
      formulaAt(corner).refuse('must not be negative, but is', ...placeOf(corner));
    u[a] += (Math.max(values[corner], 0) * gaussPoints.areas[triangleOf(corner)]) / (3 * masses[a]);
  });
  return u;
}

/** ‖u_h − u₀‖ in L¹ on each triangle. */
export function initialMisses(
  { mesh, gaussPoints }: LumpedSpace,
  formulas: Formula[],
  u: PiecewisePolynomial,
): Float64Array {
  const rule = new TriangleQuadrature(mesh, 2);
  return gaussPoints.areas.map((area, triangle) => {
    const [given] = rule.on(triangle, formulas[mesh.regions[triangle]]).values;
    let mean = 0;
    for (let q = 0; q < rule.n; q++)
      mean += rule.weights[q] * Math.abs(given[q] - rule.combine(u.coefficients, 3 * triangle, 3, q));
    return area * mean;
  });
}

/**
 * On the overlay, each vertex b hands its lumped mass to the vertices a of the new mesh, in the shares ψ_a(b). That
 * is interpolation where the mesh is no coarser. It keeps mass and sign, and by Jensen's inequality does not raise
 * the entropy. The `fixed` vertices keep their values. `moved` is the L¹ distance between the two functions.
 */
export function movedDensity(
  solution: PiecewisePolynomial,
  from: ForestMesh,
  to: LumpedSpace,
  fixed: Iterable<number>,
): { u: Float64Array; moved: number } {
  const { mesh, masses } = to;
  const common = overlay(mesh, from);
  const old = valuesAtVertices(solution, from, common);
  if (common === mesh) return { u: old, moved: 0 };
  const points = new MeshPoints(common, 4);
  const holders = counterparts(common, mesh);
  const map = new AffineMap(mesh);
  const u = new Float64Array(mesh.nVertices);
  common.triangles.forEach((b, corner) => {
    const triangle = triangleOf(corner);
    const holder = holders[triangle];
    const [x, y] = [common.vertices[2 * b], common.vertices[2 * b + 1]];
    // The shares are dyadic fractions, which rounding recovers.
    const parts = 2 ** (common.levels[triangle] - mesh.levels[holder]);
    barycentric(map.moveTo(holder).xi(x, y), map.eta(x, y)).forEach((share, i) => {
      const a = mesh.triangles[3 * holder + i];
      u[a] += ((Math.round(share * parts) / parts) * old[b] * points.areas[triangle]) / (3 * masses[a]);
    });
  });
  for (const a of fixed) u[a] = old[a];
  const change = valuesAtVertices(asPolynomial(to, u), mesh, common).map((value, b) => value - old[b]);
  const { n, rule, areas } = points;
  const values = points.valuesOf(asPolynomial(continuousSpace(common, 1), change));
  return {
    u,
    moved: values.reduce(
      (sum, value, k) => sum + areas[(k / n) | 0] * rule.weights[k % n] * Math.abs(value),
      0,
    ),
  };
}
