// A flux in RT_s is fixed by its moments against P_s on the sides and against [P_(s−1)]² inside. With the inner test
// functions mapped as gradients are, one inverse serves all triangles (Mozolevski and Valmorbida 2016).
import { invert } from '../linalg/invert';
import { once } from '../memo';
import { AffineMap } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { units } from './broken-space';
import { dimension } from './dubiner';
import type { PiecewisePolynomial } from './piecewise-polynomial';
import {
  fluxDimension,
  fluxTable,
  sideMoment,
  toReferenceFlux,
  type RaviartThomasField,
} from './raviart-thomas';
import { range, Table } from './table';

/** ∫ σ·n ℓ_k for k = 0 … degree on each side 3t + i, with that side's own normal and direction. */
export interface SideMoments {
  degree: number;
  values: Float64Array;
}

export const zeroMoments = ({ nTriangles }: Mesh, degree: number): SideMoments => ({
  degree,
  values: new Float64Array(3 * nTriangles * (degree + 1)),
});

/** To the coefficients of the flux: from a triangle's side moments, and from its inner ones in reference components. */
export const momentTables = once((degree: number): { sides: Table; inner: Table } => {
  const onSides = range(3).flatMap((side) => range(degree + 1).map((k) => sideMoment(k, side)));
  const moments = units(fluxDimension(degree)).map((unit) => [
    ...onSides.map((index) => unit[index]),
    ...(degree > 0 ? fluxTable(degree, degree - 1).times(unit) : []),
  ]);
  const columns = invert(moments);
  return {
    sides: Table.fromColumns(columns.slice(0, onSides.length)),
    inner: Table.fromColumns(columns.slice(onSides.length), columns.length),
  };
});

/** Adds the flux with these side moments and the inner moments of `inside`, or none, to one of no lower degree. */
export function addFluxOfMoments(
  mesh: Mesh,
  sum: RaviartThomasField,
  { degree, values }: SideMoments,
  inside?: PiecewisePolynomial,
): void {
  const { sides, inner } = momentTables(degree);
  const map = new AffineMap(mesh);
  const [n, m] = [dimension(inside?.degree ?? 0), dimension(degree - 1)];
  const [reference, moments] = [new Float64Array(2 * n), new Float64Array(2 * m)];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const at = triangle * fluxDimension(sum.degree);
    sides.addTo(sum.coefficients, at, values, 3 * triangle * (degree + 1));
    if (!inside) continue;
    toReferenceFlux(map.moveTo(triangle), inside.coefficients, 2 * n * triangle, n, reference);
    for (let j = 0; j < Math.min(n, m); j++) {
      moments[j] = reference[j];
      moments[m + j] = reference[n + j];
    }
    inner.addTo(sum.coefficients, at, moments, 0);
  }
}
