import type { Assessment } from '../../adapt/assessment';
import { failed } from '../../adapt/ending';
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
  const problem: SteadyProblem<Solution, Assessment & TimeAssessment> = {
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
      earlier = solution.level;
      return {
        ...found,
        caveats: [...found.caveats, ...remarksOnExact(fault)],
        solution: solution.level.u[0],
        lowerBound: null,
      };
    },
    amend(frame, _, { iterations, iterates, parts, readings, iteratePictures }) {
      Object.assign(frame.step, { iterations, iterates, parts, readings });
      if (options.pictures ?? true) frame.iterates = iteratePictures!();
      // A frame owns its arrays, and the next mesh needs this one.
      return structuredClone(frame);
    },
  };

  try {
    return yield* adaptMesh(scenario, problem, options);
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    return failed(`On ${earlier ? 'the refined' : 'the first'} mesh, ${error.message}.`);
  }
}
