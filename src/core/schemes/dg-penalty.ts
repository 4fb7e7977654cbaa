import { degreesOf, edgeDegrees, highestDegree } from '../hp/degrees';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { defaultPenalty } from '../models/diffusion/methods/element-schemes';
import type { SchemeSettings } from '../scenario';
import { edgeConductivity, sideWeight } from './edge-terms';

const THETAS: Record<string, number> = { symmetric: 1, incomplete: 0, nonsymmetric: -1 };

/** ϑ, the factor of −{K∇v·n}⟦u⟧. */
export const thetaOf = ({ symmetry }: SchemeSettings): number => THETAS[String(symmetry)];

/** Whether the penalty is large enough for the form to be coercive on every mesh. */
export const isSurelyCoercive = (settings: SchemeSettings): boolean =>
  Number(settings.penalty) >= ((1 + thetaOf(settings)) / 2) ** 2 * defaultPenalty(settings.degree);

/** Keeps the constant of coercivity away from zero. */
const MARGIN = 1.2;

/**
 * α min(K, K′)/|e| on each side. Beside a flat triangle no fixed α is enough, so there it is raised by the factor
 * that the default α needs. That follows from ‖q‖²_e ≤ (m + 1)(m + 2)/2 · |e|/|T| ‖q‖²_T for q of degree m
 * (Warburton and Hesthaven 2003), with a third of each triangle's energy spent on each of its sides.
 * Where the degree varies, α is that of the settings' degree, and grows with the square of the edge's higher one.
 */
export function penalties(data: DiscreteData, { degree, penalty }: SchemeSettings): Float64Array {
  const { mesh, conductivity } = data;
  const degrees = degreesOf(mesh, degree);
  const highest = highestDegree(mesh, degree);
  const onEdges = edgeDegrees(mesh, degrees, Math.max);
  const map = new AffineMap(mesh);
  const needed = (side: number, length: number): number => {
    if (side === NONE) return 0;
    const triangle = triangleOf(side);
    const m = conductivity.varies(triangle) ? highest : degrees[triangle] - 1;
    const trace = ((m + 1) * (m + 2) * length) / map.moveTo(triangle).det;
    return 3 * sideWeight(data, side) ** 2 * conductivity.greatest(triangle) * trace;
  };
  return Float64Array.from(mesh.twins, (twin, side) => {
    const { length } = segmentOf(mesh, side);
    const own = onEdges[mesh.triangleEdges[side]];
    const flat = (MARGIN * (needed(side, length) + needed(twin, length))) / defaultPenalty(own);
    return Number(penalty) * (own / degree) ** 2 * Math.max(edgeConductivity(data, side) / length, flat);
  });
}
