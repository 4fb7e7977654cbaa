import { adaptMesh, type RunOptions, type SteadyProblem } from '../../adapt/mesh-loop';
import type { Frame, Outcome } from '../../frame';
import { SolverMemory } from '../../linalg/solver-memory';
import { plant, type ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import { Diverged, type TimeAssessment } from '../../time/problem';
import { Totals } from '../../time/totals';
import { remarksOnExact } from '../diffusion/check-exact';
import type { Level } from './level';
import { countUnknowns } from './nodes';
import { report } from './report';
import { Setting } from './slab';
import { solveSlab, type Solution } from './solution';
import { faultOfExact } from './truth';

/** The shared mesh loop, with the iterates added to its frames. Each mesh starts from the solution on the last. */
export function* adaptAtRest(scenario: Scenario, options: RunOptions): Generator<Frame, Outcome> {
  const memory = new SolverMemory();
  let first: ForestMesh;
  let setting: Setting;
  let fault: string | null;
  let earlier: Level | null = null;
  let latest: TimeAssessment;
  const problem: SteadyProblem<Solution> = {
    countDofs: (mesh) => countUnknowns(mesh, scenario.scheme.degree),
    check(mesh) {
      first = plant(mesh);
      setting = new Setting(scenario, first);
      fault = faultOfExact(setting.membranes, mesh, [0]);
    },
    solve: (mesh) => solveSlab(scenario, setting.slab(earlier ? plant(mesh) : first), earlier, memory),
    estimate(solution) {
      const isExactKnown = setting.membranes.exact !== null && !fault;
      const found = report(scenario, solution, { totals: new Totals(), initial: null, isExactKnown });
      [earlier, latest] = [solution.level, found];
      return {
        ...found,
        caveats: [...found.caveats, ...remarksOnExact(fault)],
        solution: solution.level.u[0],
        lowerBound: null,
      };
    },
  };

  const frames = adaptMesh(scenario, problem, options);
  try {
    for (;;) {
      const { done, value } = frames.next();
      if (done) return value;
      const { iterations, iterates, parts, readings, iteratePictures } = latest!;
      Object.assign(value.step, { iterations, iterates, parts, readings });
      if (options.pictures ?? true) value.iterates = iteratePictures!();
      // A frame owns its arrays, and the next mesh needs this one.
      yield structuredClone(value);
    }
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    return {
      stopped: 'failed',
      message: `On ${earlier ? 'the refined' : 'the first'} mesh, ${error.message}.`,
    };
  }
}
