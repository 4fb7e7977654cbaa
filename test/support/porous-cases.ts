import { asPolynomial } from '../../src/core/fem/space';
import { plant } from '../../src/core/mesh/forest';
import { newtonSteps } from '../../src/core/models/fokker-planck/newton';
import { FokkerPlanckProblem } from '../../src/core/models/fokker-planck/problem';
import { MeshPoints } from '../../src/core/quadrature/mesh-points';
import { linearize } from '../../src/core/time/linearization';
import { Formula } from '../../src/core/formula/formula';
import { scopeOf } from '../../src/core/formula/scope';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare } from './scenarios';

/** Fokker–Planck on n × n squares, with a fixed mesh and step, and Newton's method run to convergence. */
export const porous = (model, time, n = 4, rest = {}) =>
  onSquare(
    { id: 'fokker-planck', ...model },
    { time, adapt: { marking: 'none' }, nonlinear: { stopping: 'classical' }, ...rest },
    n,
  );

/** The first two benchmarks of Cancès, Nabet and Vohralík. */
export const linearDrift = (n, across) =>
  porous(
    {
      data: { mobility: 'u', pressure: 'log(u)', potential: '-x', K: [1, 0, across], f: 0 },
      exact: 'exp(x/2 - (pi^2 + 1/4) t) (pi cos(pi x) + sin(pi x)/2) + pi exp(x - 1/2)',
      boundary: { default: { neumann: 0 } },
      options: { start: 'nodal' },
    },
    { end: 0.25, step: 0.16 / n ** 2 },
    n,
  );

export const travellingWave = (n, across) =>
  porous(
    {
      data: { mobility: 'u', pressure: '2u', potential: '-x', K: [1, 0, across], f: 0 },
      exact: 'max(3t - x, 0)',
      boundary: { default: { dirichlet: 'exact' } },
      options: { start: 'nodal' },
    },
    { end: 0.25, step: 0.8 / n ** 2 },
    n,
  );

/** The relative L¹, L² and L∞ errors against the interpolant of u, and the least value. It skips the estimator. */
export function tableRow(input) {
  const scenario = parseScenario(input);
  const problem = new FokkerPlanckProblem(scenario);
  const mesh = plant(firstMesh(scenario));
  const exact = new Formula([scopeOf(scenario.parameters)(scenario.model.exact, 'exact')], 'exact');
  const [x, y] = [0, 1].map((axis) => mesh.vertices.filter((_, k) => k % 2 === axis));
  const points = new MeshPoints(mesh, 3);
  const [errors, sizes] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const { end, step } = scenario.time;
  let { state } = problem.start(mesh);
  let least = Infinity;
  for (let k = 0; k < Math.round(end / step); k++) {
    exact.time = (k + 1) * step;
    const system = problem.systemOf(state, mesh, { from: k * step, to: exact.time, length: step });
    const { u } = linearize(newtonSteps(system, problem.memory), scenario.nonlinear, 'Newton').at(-1).iterate;
    const wanted = exact.sample(x, y, x.length)[0].slice(0, x.length);
    for (const [norms, nodal] of [
      [errors, u.map((value, a) => value - wanted[a])],
      [sizes, wanted],
    ]) {
      const values = points.valuesOf(asPolynomial(system.space, nodal));
      for (let q = 0; q < values.length; q++) {
        const weighted =
          points.areas[Math.floor(q / points.n)] * points.rule.weights[q % points.n] * Math.abs(values[q]);
        norms[0] += weighted;
        norms[1] += weighted * Math.abs(values[q]);
      }
      norms[2] = nodal.reduce((most, value) => Math.max(most, Math.abs(value)), norms[2]);
    }
    least = Math.min(least, ...u);
    state = { ...state, u };
  }
  problem.memory.release();
  return [errors[0] / sizes[0], Math.sqrt(errors[1] / sizes[1]), errors[2] / sizes[2], least];
}

/** Tables 1 to 7 of the paper: by n, the L¹, L² and L∞ errors, and in the first three the least value. */
export const TABLES = [
  [
    linearDrift,
    0.1,
    {
      4: [2.806e-2, 3.637e-2, 0.108, 0.434],
      8: [7.414e-3, 9.658e-3, 3.485e-2, 0.128],
      16: [1.886e-3, 2.455e-3, 1.077e-2, 3.391e-2],
      32: [4.743e-4, 6.167e-4, 3.27e-3, 8.651e-3],
    },
  ],
  [
    linearDrift,
    10,
    {
      4: [2.26e-2, 2.773e-2, 5.335e-2, 0.456],
      8: [5.772e-3, 7.017e-3, 1.354e-2, 0.133],
      16: [1.454e-3, 1.758e-3, 3.516e-3, 3.493e-2],
      32: [3.645e-4, 4.4e-4, 9.201e-4, 8.895e-3],
    },
  ],
  [
    linearDrift,
    100,
    {
      4: [2.253e-2, 2.758e-2, 4.769e-2, 0.467],
      8: [5.76e-3, 6.986e-3, 1.153e-2, 0.135],
      16: [1.451e-3, 1.752e-3, 2.891e-3, 3.548e-2],
      32: [3.639e-4, 4.385e-4, 7.323e-4, 9.028e-3],
    },
  ],
  [
    travellingWave,
    100,
    {
      8: [1.173e-2, 1.462e-2, 2.723e-2],
      16: [4.901e-3, 8.088e-3, 1.972e-2],
      32: [1.63e-3, 3.544e-3, 1.075e-2],
    },
  ],
  [
    travellingWave,
    10,
    {
      8: [3.312e-2, 3.552e-2, 5.514e-2],
      16: [1.077e-2, 1.432e-2, 2.751e-2],
      32: [3.068e-3, 5.057e-3, 1.263e-2],
    },
  ],
  [
    travellingWave,
    1,
    { 8: [5.432e-2, 5.24e-2, 7.19e-2], 16: [1.6e-2, 1.842e-2, 3.126e-2], 32: [4.316e-3, 5.972e-3, 1.343e-2] },
  ],
  [
    travellingWave,
    0.1,
    {
      8: [6.068e-2, 5.691e-2, 7.368e-2],
      16: [1.77e-2, 1.955e-2, 3.147e-2],
      32: [4.75e-3, 6.244e-3, 1.346e-2],
    },
  ],
];

/** The greatest relative deviation from a printed row. */
export const deviation = (ours, printed) =>
  Math.max(...printed.map((value, k) => Math.abs(ours[k] / value - 1)));
