// The adaptive cases of Dolejší, Ern and Vohralík (2015), with the incomplete scheme from degree 2, and a control value.
import { energyBound } from '../../src/core/estimators/energy-bound';
import { patchFlux } from '../../src/core/estimators/patch';
import { patchPotential } from '../../src/core/estimators/patch-potential';
import { gradient, rootOfSquares } from '../../src/core/fem/calculus';
import { AffineMap, segmentOf } from '../../src/core/mesh/affine-map';
import { discretize } from '../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../src/core/models/diffusion/equation';
import { trueErrors } from '../../src/core/models/diffusion/true-error';
import { solveDg } from '../../src/core/schemes/dg';
import { polygon, rectangle } from '../../src/lessons/shapes';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare, roundsTo } from './scenarios';

/** `norm` is ‖∇u‖, which turns the paper's absolute tolerances into relative ones. */
const hpCase =
  (outer, size, exact, norm, data = {}) =>
  (marking, tolerance, rest = {}) => ({
    version: 1,
    domain: { outer },
    mesh: { kind: 'delaunay', size },
    model: { id: 'diffusion', exact, data },
    scheme: { id: 'dg', degree: 2, symmetry: 'incomplete', penalty: 20 },
    ...rest,
    adapt: { marking, tolerance: tolerance / norm, maxDofs: 200_000, ...rest.adapt },
  });

const lShape = polygon(0, 0, 0, 1, -1, 1, -1, -1, 1, -1, 1, 0);

/** The angle runs from π/2 to 2π, so the data on the two inner edges are as singular as u. */
export const corner = hpCase(lShape, 0.3, 'r^(2/3) sin(2/3 (5 pi/4 + atan2(x - y, -x - y)))', 1.355, {
  f: 0,
});
/** The L-shape whose solution vanishes on the inner edges. */
export const usual = hpCase(
  polygon(0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1),
  0.3,
  'r^(2/3) sin(2 theta/3)',
  1.355,
  { f: 0 },
);
export const layer = hpCase(
  rectangle(0, 0, 1, 1),
  0.22,
  'atan(50 (sqrt((x - 0.5)^2 + (y - 0.5)^2) - 0.25))',
  11.106,
);
export const kink = hpCase(rectangle(-1, -1, 1, 1), 0.15, 'cos(pi y/2) + max(x - 0.6 (y - 1), 0)^2', 4.5);

/** Degree 1 for x < ½ and 3 beyond, with the penalty 20 on every edge, beside an independent prototype's figures. */
export function twoDegreeControl() {
  const model = {
    exact: 'e^x sin(3y + 1)',
    boundary: { right: { neumann: 'exact' }, top: { neumann: 'exact' } },
  };
  const scenario = parseScenario(
    onSquare(model, { scheme: { id: 'dg', symmetry: 'incomplete', penalty: 20 } }),
  );
  const plain = firstMesh(scenario);
  const map = new AffineMap(plain);
  const degrees = Uint8Array.from(plain.regions, (_, k) => (map.moveTo(k).x(1 / 3, 1 / 3) < 0.5 ? 1 : 3));
  const mesh = { ...plain, degrees };
  const equation = compileEquation(scenario);
  const data = discretize(equation, mesh, 3);
  const penalties = Float64Array.from(mesh.twins, (_, side) => 20 / segmentOf(mesh, side).length);
  const solution = solveDg(data, scenario.scheme, penalties);
  const slope = gradient(mesh, solution.u);
  const flux = patchFlux({ ...solution, data, gradient: slope });
  const { terms, indicators } = energyBound(data, patchPotential(data, solution.u), slope, flux);
  return [
    ['error', 4.81385e-1, trueErrors(mesh, equation.exact, slope)],
    ['η_F', 4.96806e-1, terms.flux],
    ['η_osc', 1.68218e-2, terms.oscillation],
    ['η_N', 2.21491e-2, terms.neumann],
    ['η_NC', 1.4863e-1, terms.potential],
    ['η_D', 1.63141e-2, terms.dirichlet],
    ['η', 5.39047e-1, indicators],
  ].map(([name, printed, values]) => ({
    quantity: `mixed, incomplete, p = 1 and 3: ${name}`,
    paper: printed.toPrecision(6),
    ours: rootOfSquares(values).toPrecision(6),
    agrees: roundsTo(rootOfSquares(values), printed, 6),
  }));
}
