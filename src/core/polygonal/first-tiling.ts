import { firstMesh, refine } from '../adapt/refine';
import { InputError } from '../input-error';
import type { Scenario } from '../scenario';
import { polygonsOf } from './polygons';
import { squaresDoNotFit, squaresOf } from './squares';
import type { Tiling } from './tiling';

/** For `scheme.cells` other than triangles. */
export function firstTiling(scenario: Scenario): Tiling {
  const { scheme } = scenario;
  if (scheme.flux !== 'diamond')
    throw new InputError('scheme.cells', `${scheme.cells} need the diamond flux; choose that, or triangles`);
  const { mesh, caveats } = firstMesh(scenario);
  if (scheme.cells === 'polygons')
    return polygonsOf(mesh, (primal, marked) => refine(scenario, primal, marked));
  if (scenario.mesh.kind !== 'grid') throw squaresDoNotFit('the first mesh is not a grid');
  if (caveats.length > 0)
    throw squaresDoNotFit(`the ${scenario.mesh.nx} × ${scenario.mesh.ny} grid misses one`);
  return squaresOf(mesh);
}
