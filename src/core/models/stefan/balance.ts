// The dual-cell flux for a source that is linear on each piece, and the bound on a dual norm that it gives.
import type { NeumannData } from '../../data/neumann';
import { equilibrateDualCells } from '../../estimators/dual-cells';
import { gradient, rootOfSquares } from '../../fem/calculus';
import { piecewiseConstant, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial, type RaviartThomasField } from '../../fem/raviart-thomas';
import { asPolynomial } from '../../fem/space';
import { segmentOf } from '../../mesh/affine-map';
import { triangleOf } from '../../mesh/mesh';
import { sideOutflows } from '../../schemes/control-volumes';
import type { Pieces } from './pieces';
import { CHILDREN, type Volumes } from './volumes';

export interface Supply {
  /** At the corners of the pieces. */
  density: Float64Array;
  /** Constant on each Neumann side of the submesh. */
  inflows: NeumannData['inflows'];
}

function childTotals({ submesh }: Volumes, { children, areas }: Pieces, density: Float64Array): Float64Array {
  const totals = new Float64Array(submesh.nTriangles);
  for (let piece = 0, at = 0; piece < areas.length; piece++, at += 3)
    totals[children[piece]] += (areas[piece] * (density[at] + density[at + 1] + density[at + 2])) / 3;
  return totals;
}

/** What each dual cell receives. */
export function cellLoads(volumes: Volumes, pieces: Pieces, { density, inflows }: Supply): Float64Array {
  const { mesh, submesh } = volumes;
  const totals = childTotals(volumes, pieces, density);
  for (const [side, { coefficients }] of inflows)
    totals[triangleOf(side)] += segmentOf(submesh, side).length * coefficients[0];
  const loads = new Float64Array(mesh.nVertices);
  for (let child = 0; child < totals.length; child++) loads[submesh.triangles[3 * child]] += totals[child];
  return loads;
}

export const gradientOfValues = ({ mesh, space }: Volumes, values: Float64Array): PiecewisePolynomial =>
  gradient(mesh, asPolynomial(space, values));

/** The flux t_h nearest to −l_h that balances each child. The cells must balance with −l_h itself. */
export class Balance {
  readonly flux: RaviartThomasField;
  /** For each child: the two components of the mean of t_h, the mean square of the rest, and div t_h. */
  readonly moments: Float64Array;
  /** η_R = (h/π) ‖density − div t_h‖ on each child. */
  readonly residuals: Float64Array;

  constructor(volumes: Volumes, pieces: Pieces, { density, inflows }: Supply, slopes: PiecewisePolynomial) {
    const { submesh, areas, poincare } = volumes;
    const count = submesh.nTriangles;
    const means = childTotals(volumes, pieces, density);
    for (let child = 0; child < count; child++) means[child] *= CHILDREN / areas[(child / CHILDREN) | 0];
    const source = piecewiseConstant(means);
    const fine = { mesh: submesh, conductivity: volumes.subConductivity, source, inflows };
    const leaving = sideOutflows(volumes, slopes);
    for (let side = 0; side < leaving.length; side++) leaving[side] /= 2;
    this.flux = equilibrateDualCells(fine, { data: volumes, gradient: slopes }, leaving);

    const sigma = this.flux.coefficients;
    const t = fluxAsPolynomial(submesh, this.flux).coefficients;
    const moments = (this.moments = new Float64Array(4 * count));
    for (let child = 0, at = 0; child < count; child++, at += 6) {
      const outflow = sigma[3 * child] + sigma[3 * child + 1] + sigma[3 * child + 2];
      moments[4 * child] = t[at];
      moments[4 * child + 1] = t[at + 3];
      moments[4 * child + 2] = t[at + 1] ** 2 + t[at + 2] ** 2 + t[at + 4] ** 2 + t[at + 5] ** 2;
      moments[4 * child + 3] = (CHILDREN * outflow) / areas[(child / CHILDREN) | 0];
    }
    const residuals = (this.residuals = new Float64Array(count));
    for (let piece = 0, at = 0; piece < pieces.areas.length; piece++, at += 3) {
      const child = pieces.children[piece];
      const a = density[at] - moments[4 * child + 3];
      const b = density[at + 1] - moments[4 * child + 3];
      const c = density[at + 2] - moments[4 * child + 3];
      residuals[child] += (pieces.areas[piece] * (a * a + b * b + c * c + (a + b + c) ** 2)) / 12;
    }
    for (let child = 0; child < count; child++)
      residuals[child] = poincare[child] * Math.sqrt(residuals[child]);
  }

  /** Σ (η_R + ‖t_h + g‖)² over the children of a triangle, for a constant g. */
  misfit2(triangle: number, area: number, x: number, y: number): number {
    const { moments, residuals } = this;
    let sum = 0;
    for (let child = CHILDREN * triangle; child < CHILDREN * (triangle + 1); child++) {
      const mean2 =
        (moments[4 * child] + x) ** 2 + (moments[4 * child + 1] + y) ** 2 + moments[4 * child + 2];
      sum += (residuals[child] + Math.sqrt((area * mean2) / CHILDREN)) ** 2;
    }
    return sum;
  }
}

/** At least the H⁻¹ norm of a supply, and close to it: the size of a flux that carries it off. */
export function dualBound(volumes: Volumes, pieces: Pieces, supply: Supply): number {
  const potential = volumes.solve(cellLoads(volumes, pieces, supply));
  const balance = new Balance(volumes, pieces, supply, gradientOfValues(volumes, potential));
  return rootOfSquares(
    volumes.areas.map((area, triangle) => Math.sqrt(balance.misfit2(triangle, area, 0, 0))),
  );
}
