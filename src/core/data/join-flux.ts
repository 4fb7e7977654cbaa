import { fluxDimension, sideMoment, type RaviartThomasField } from '../fem/raviart-thomas';
import { segmentOf } from '../mesh/affine-map';
import { triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/**
 * Makes a flux that was computed triangle by triangle continuous and true to the Neumann data in every digit. The
 * round-off of the linear solver then shows in the balances of the triangles, where the bound looks for it. Each
 * edge takes its flux from the poorer conductor, which has the smaller round-off and would suffer more from a defect.
 */
export function joinFlux(
  { mesh, conductivity, inflows }: Pick<DiscreteData, 'mesh' | 'conductivity' | 'inflows'>,
  { degree, coefficients }: RaviartThomasField,
): void {
  const size = fluxDimension(degree);
  const at = (side: number, m: number): number => triangleOf(side) * size + sideMoment(m, side % 3);
  const { twins } = mesh;
  for (let side = 0; side < twins.length; side++) {
    const twin = twins[side];
    if (twin < side) continue;
    const isPoorer = conductivity.greatest(triangleOf(side)) <= conductivity.greatest(triangleOf(twin));
    const from = isPoorer ? side : twin;
    // The twin has the opposite normal and the opposite direction.
    for (let m = 0; m <= degree; m++)
      coefficients[at(twins[from], m)] = (m % 2 === 0 ? -1 : 1) * coefficients[at(from, m)];
  }
  for (const [side, inflow] of inflows) {
    const { length } = segmentOf(mesh, side);
    for (let m = 0; m <= degree; m++) coefficients[at(side, m)] = -length * inflow.coefficients[m];
  }
}
