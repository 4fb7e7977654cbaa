import { plant } from '../../src/core/mesh/forest';
import { MonodomainProblem } from '../../src/core/models/monodomain/problem';
import { linearize } from '../../src/core/time/linearization';
import { rectangle } from '../../src/lessons/shapes';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare } from './scenarios';

/** The monodomain model on (−1, 1)², with a fixed mesh and step, and Newton's method run to convergence. */
export const heart = (model, time, n, rest = {}) =>
  onSquare(
    { id: 'monodomain', ...model },
    {
      time,
      adapt: { marking: 'none' },
      nonlinear: { stopping: 'classical' },
      ...rest,
      domain: { outer: rectangle(-1, -1, 1, 1), ...rest.domain },
    },
    n,
  );

/** The test of Bader, Dabaghi and Ghazi. Its solution is constant in space. */
export const uniformBeat = (time, n, rest = {}) =>
  heart({ data: { K: [2, 1, 2], initial: 0.3 } }, time, n, { probes: [[0.3, 0.2]], ...rest });

export const travellingFront = (n, step, end = 10, rest = {}) =>
  heart(
    {
      data: { K: 0.002, growth: 0, decay: 0, f: 0 },
      exact: '1/(1 + exp((x + 0.1 - sqrt(0.004) t/4)/sqrt(0.004)))',
      boundary: { default: { neumann: 0 } },
    },
    { end, step },
    n,
    rest,
  );

export function setUp(input) {
  const scenario = parseScenario(input);
  return { scenario, problem: new MonodomainProblem(scenario), mesh: plant(firstMesh(scenario)) };
}

/** The iterate that each fixed step stops at, with its number. `isOutweighed` may replace the adaptive rule. */
export function* stoppedIterates(input, isOutweighed) {
  const { scenario, problem, mesh } = setUp(input);
  const { end, step } = scenario.time;
  let { state } = problem.start(mesh);
  for (let k = 0; k < Math.round(end / step); k++) {
    const { iterates } = problem.iterate(state, mesh, { from: k * step, to: (k + 1) * step, length: step });
    const { iteration, iterate } = linearize(iterates, scenario.nonlinear, 'Newton', isOutweighed).at(-1);
    state = { ...state, v: iterate.reached.v, w: iterate.reached.w };
    yield { iteration, iterate };
  }
  problem.memory.release();
}

/** Over all steps: the flux repair at their ends, and what the interpolated current misses. */
export function frontTerms(input) {
  const all = Array.from(stoppedIterates(input), ({ iterate }) => iterate.estimates());
  return ['repair', 'interpolation'].map((id) => Math.hypot(...all.map((step) => step[id])));
}
