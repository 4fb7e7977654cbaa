// What the bound takes for granted, beyond what is refused.
import { CUT } from '../../formula/enclosure';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { roughnessOver, SMOOTH } from '../../quadrature/cells';
import type { Equation } from './equation';

export const UNMET_DENSITIES =
  'Between the nodes, in space or in time, u_h misses the fixed boundary densities. The residual does not see that.';

/** The data that the bound samples at fixed points must be smooth on each triangle, and Ψ must not jump between them. */
export function roughData({ conductivity, potential, extraction }: Equation, mesh: Mesh): string[] {
  const map = new AffineMap(mesh);
  const isRough = (formulas: Formula[], limit: number, [low, high] = [0, 1]): boolean =>
    mesh.regions.some((region, triangle) => {
      if (formulas[region].constants) return false;
      map.moveTo(triangle);
      const corners = [
        map.x(low, low),
        map.y(low, low),
        map.x(high, low),
        map.y(high, low),
        map.x(low, high),
        map.y(low, high),
      ] as const;
      return roughnessOver(formulas[region], ...corners) >= limit;
    });
  const potentials = conductivity.map(() => potential);
  const named = {
    'The permeability': conductivity,
    'The extraction': extraction,
    'The potential': potentials,
  };
  const caveats = Object.entries(named)
    .filter(([, formulas]) => isRough(formulas, SMOOTH))
    .map(
      ([name]) =>
        `${name} may jump or vary quickly inside a triangle, where the bound samples it at a few points only.`,
    );
  if (isRough(potentials, CUT, [-1e-6, 1 + 2e-6]))
    caveats.push('The potential could not be shown to be smooth, and the theory needs it to be Lipschitz.');
  return caveats;
}
