import type { Assessment } from '../adapt/assessment';
import { canBeHalved, shareOf } from '../adapt/marking';
import { AT_ROUND_OFF, failed } from '../adapt/ending';
import type { Refined } from '../adapt/mesh-loop';
import type { Solution } from '../estimators/estimator';
import { rootOfSquares } from '../fem/calculus';
import { range } from '../fem/table';
import { AffineMap } from '../mesh/affine-map';
import { bisect } from '../mesh/bisect';
import { extentOf, resolutionOf } from '../mesh/generate/plane';
import { connect } from '../mesh/mesh';
import type { Scenario } from '../scenario';
import { refineOnly, refineOrCoarsen, type Triangle } from './decide';
import { degreesOf, type HpMesh } from './degrees';
import { remesh } from './remesh';
import { gains } from './smoothness';

/** Without a tolerance, each step aims at this fraction of its estimate. */
const NEXT_AIM = 1 / 2;
/** The mesher splits no edge below four times its resolution, and needs some room above that. */
const FINEST = 16;

const AT_RESOLUTION =
  'The triangles to refine are as small as the mesher can make them. hp-adaptivity by bisection goes deeper.';

function describe({ domain, adapt }: Scenario, solution: Solution, assessment: Assessment): Triangle[] {
  const { mesh } = solution.data;
  const { indicators, solutionNorm } = assessment;
  const aim = adapt.tolerance * solutionNorm || NEXT_AIM * rootOfSquares(indicators);
  const share = aim / (2 * Math.sqrt(mesh.nTriangles));
  // Sizes are measured as if the domain were scaled to fit (−1, 1)².
  const unit = extentOf(domain.outer) / 2;
  const gain = gains(solution, indicators);
  const map = new AffineMap(mesh);
  return Array.from(degreesOf(mesh, solution.u.degree), (degree, k) => ({
    degree,
    size: Math.min(1, map.moveTo(k).diameter() / unit),
    excess: indicators[k] / share,
    gain: gain[k],
  }));
}

/** MARK and REFINE. The marked triangles are those that are bisected or gain a degree; a new mesh has none. */
export function refineHp(scenario: Scenario, solution: Solution, assessment: Assessment): Refined {
  const { domain, adapt } = scenario;
  const { mesh } = solution.data;
  const { indicators } = assessment;
  const remeshes = adapt.marking === 'hp-remesh';
  const triangles = describe(scenario, solution, assessment);
  const decisions = triangles.map((each) => (remeshes ? refineOrCoarsen : refineOnly)(each, adapt.maxDegree));

  const map = new AffineMap(mesh);
  const finest = FINEST * resolutionOf(domain.outer);
  const canShrink = (k: number): boolean =>
    remeshes ? map.moveTo(k).diameter() > finest : canBeHalved(map.moveTo(k));
  const all = range(mesh.nTriangles);
  const shrinking = all.filter((k) => decisions[k].shrink > 1);
  const stuck = shrinking.filter((k) => !canShrink(k));
  if (shareOf(indicators, stuck) > 1 / 2)
    return { mesh, marked: null, outcome: failed(remeshes ? AT_RESOLUTION : AT_ROUND_OFF) };
  if (remeshes) return { mesh: remesh(domain, mesh, decisions), marked: null, caveats: [] };

  const cut = shrinking.filter(canShrink);
  const { triangulation, parents } = bisect(mesh, cut, adapt.bisections);
  const degrees = Uint8Array.from(parents, (k) => decisions[k].degree);
  const finer: HpMesh = { ...connect(triangulation), degrees };
  const marked = [...cut, ...all.filter((k) => decisions[k].degree > triangles[k].degree)];
  return {
    mesh: finer,
    marked: { triangles: Int32Array.from(marked).sort(), share: shareOf(indicators, marked) },
  };
}
