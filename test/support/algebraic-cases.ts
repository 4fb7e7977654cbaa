// The problems of Dolejší, Šebestová and Vohralík (2015), and ways to run them on chosen meshes.
import { frameOf } from '../../src/core/adapt/assessment';
import { assessIterates, withIterates } from '../../src/core/algebraic/frames';
import { solveIteratively } from '../../src/core/algebraic/solve';
import { carryOver, spaceOn } from '../../src/core/algebraic/space';
import { AffineMap } from '../../src/core/mesh/affine-map';
import { splitInFour, startHanging } from '../../src/core/mesh/hanging';
import { compileEquation } from '../../src/core/models/diffusion/equation';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare } from './scenarios';

export const paperScheme = { id: 'dg', degree: 2, symmetry: 'incomplete', penalty: 20 };
export const classical = (tolerance) => ({ stopping: 'classical', tolerance });

export const corner = {
  version: 1,
  domain: {
    outer: [
      [-1, -1],
      [1, -1],
      [1, 0],
      [0, 0],
      [0, 1],
      [-1, 1],
    ],
  },
  mesh: { kind: 'grid', nx: 8, ny: 8 },
  model: { id: 'diffusion', exact: 'r^(2/3) sin(2 (atan2(x - y, -x - y) + 5 pi/4)/3)' },
  scheme: paperScheme,
};
export const layer = onSquare({ exact: 'atan(36 x)' }, { scheme: paperScheme }, 12);

export const withGmres = (typed, solver = {}) => ({ ...typed, solver: { id: 'gmres', ...solver } });

/** A problem, and its space once the triangles whose barycentres each predicate picks are cut in turn. */
export function prepared(typed, ...picks) {
  const scenario = parseScenario(typed);
  const first = firstMesh(scenario);
  const hanging = picks.reduce((coarse, isPicked) => {
    const map = new AffineMap(coarse.mesh);
    const picked = [...coarse.roots.keys()].filter((k) =>
      isPicked(map.moveTo(k).x(1 / 3, 1 / 3), map.y(1 / 3, 1 / 3), k),
    );
    return splitInFour(coarse, picked);
  }, startHanging(first));
  return {
    problem: { scenario, equation: compileEquation(scenario), first },
    space: spaceOn(hanging, scenario),
  };
}

function solved(problem, space, guess = new Float64Array(space.nDofs)) {
  const { scenario, equation } = problem;
  const solution = solveIteratively(problem, space, guess);
  const showing = { scenario, exact: equation.exact, remarks: [], meshCaveats: [], hasPictures: false };
  const assessed = assessIterates(solution, showing);
  const frame = frameOf(scenario, space.mesh, assessed.at(-1), { dofs: space.nDofs }, [], false);
  return { ...solution.iterates.at(-1), step: withIterates(frame, solution, assessed, showing).step };
}

/** u = sin πx sin πy on 4 × 4 squares, with the left half cut once. */
export function controlStep(degree, estimator, symmetry, solver = classical(1e-13)) {
  const model = { exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: 0 } } };
  const typed = onSquare(model, {
    scheme: { ...paperScheme, degree, symmetry },
    estimator: { id: estimator },
  });
  const { problem, space } = prepared(withGmres(typed, solver), (x) => x < 0.5);
  return solved(problem, space).step;
}

export const controlNames = ['error', 'η_NC', 'η_osc', 'η_F', 'η_FJ', 'η'];
export const controlFigures = ({ error, components: c, estimate }) => [
  error,
  c.potential,
  c.oscillation,
  c.flux,
  c['flux-jump'],
  estimate,
];
/** From an independent code with a direct solver. */
export const controls = [
  [1, 'direct', 'incomplete', [5.96171e-1, 1.42789e-1, 2.08103e-1, 6.68393e-1, 2.45144e-1, 9.73335e-1]],
  [2, 'direct', 'incomplete', [7.851e-2, 3.19514e-2, 3.08535e-2, 8.65174e-2, 4.91849e-2, 1.45547e-1]],
  [
    2,
    'averaging-penalty',
    'incomplete',
    [7.851e-2, 3.19514e-2, 3.40573e-3, 1.24619e-1, 8.18153e-2, 1.82308e-1],
  ],
  [
    2,
    'averaging-penalty',
    'symmetric',
    [8.19545e-2, 2.82776e-2, 3.40573e-3, 1.1507e-1, 7.25353e-2, 1.66495e-1],
  ],
];

/** Five meshes by the paper's marking, η_disc > ω/√#T. Like the paper's, its η_disc has no term for boundary data. */
export function paperRun(typed, omega, solver) {
  const { problem, space: first } = prepared(withGmres(typed, solver));
  let [space, guess] = [first, new Float64Array(first.nDofs)];
  const steps = [];
  for (;;) {
    const { now, bound, step } = solved(problem, space, guess);
    if (steps.push(step) === 5) return steps;
    const etas = bound.parts.discretization.map((eta, k) => eta - bound.terms.dirichlet[k]);
    const marked = Int32Array.from(etas.keys()).filter((k) => etas[k] > omega / Math.sqrt(etas.length));
    space = spaceOn(splitInFour(space, marked), problem.scenario);
    guess = carryOver(now.u, marked, space);
  }
}

export const totalIterations = (steps) => steps.reduce((sum, step) => sum + step.iterations, 0);
