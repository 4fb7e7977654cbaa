import type { Frame, Outcome } from '../frame';
import { isHp, obstacleToHp, refusalOfHp } from '../hp/obstacle';
import { InputError } from '../input-error';
import type { Mesh } from '../mesh/mesh';
import type { Scenario } from '../scenario';
import { frameOf, type Assessment } from './assessment';
import { AT_ROUND_OFF, requireWithinLimit, stopBeforeMarking } from './ending';
import { mark } from './marking';
import { firstMesh, refine } from './refine';
import { requireFitRefinement } from './refinement-rule';

export interface RunOptions {
  /** Whether frames have fields to draw. The default is true. */
  pictures?: boolean;
  onPhase?(phase: 'mesh' | 'solve' | 'estimate' | 'refine', dofs: number): void;
}

/** What a steady model gives the loop. */
export interface SteadyProblem<Solution> {
  countDofs(mesh: Mesh): number;
  /** Refuses data that make no sense on the first mesh. */
  check(mesh: Mesh): void;
  solve(mesh: Mesh): Solution;
  estimate(solution: Solution): Assessment;
  /** MARK and REFINE, for a problem that has its own. */
  refine?(solution: Solution, assessment: Assessment): Refined;
}

export interface Refined {
  mesh: Mesh;
  marked: Frame['marked'];
  /** Of a mesh that is made anew from the drawing. A refined one keeps those that it had. */
  caveats?: string[];
  /** Why the run cannot go on. */
  failure?: string;
}

/** SOLVE → ESTIMATE → MARK → REFINE. */
export function* adaptMesh<Solution>(
  scenario: Scenario,
  problem: SteadyProblem<Solution>,
  options: RunOptions,
): Generator<Frame, Outcome> {
  const { adapt } = scenario;
  if (isHp(adapt) && !problem.refine) throw refusalOfHp(obstacleToHp(scenario));
  requireFitRefinement(scenario);
  options.onPhase?.('mesh', 0);
  let { mesh, caveats } = firstMesh(scenario);
  let dofs = problem.countDofs(mesh);
  requireWithinLimit(dofs);
  problem.check(mesh);

  for (let index = 0; ; index++) {
    const seconds = { solve: 0, estimate: 0, refine: 0 };
    const timed = <Result>(phase: keyof typeof seconds, work: () => Result): Result => {
      options.onPhase?.(phase, dofs);
      const start = performance.now();
      const result = work();
      seconds[phase] += (performance.now() - start) / 1000;
      return result;
    };

    let solution: Solution;
    try {
      solution = timed('solve', () => problem.solve(mesh));
    } catch (error) {
      // A scheme may admit the first mesh and not a refined one. The steps so far are sound.
      if (index === 0 || !(error instanceof InputError && error.field.startsWith('scheme.'))) throw error;
      return { stopped: 'failed', message: `On the refined mesh, ${error.reason}.` };
    }
    const assessment = timed('estimate', () => problem.estimate(solution));
    const frame = frameOf(scenario, mesh, assessment, { dofs, seconds }, caveats, options.pictures ?? true);
    let outcome = stopBeforeMarking(frame.step, scenario, index);
    if (!outcome) {
      const refined = timed(
        'refine',
        () => problem.refine?.(solution, assessment) ?? markAndRefine(scenario, mesh, assessment, index),
      );
      mesh = refined.mesh;
      caveats = refined.caveats ?? caveats;
      dofs = problem.countDofs(mesh);
      if (dofs > adapt.maxDofs) outcome = { stopped: 'maxDofs' };
      else if (refined.failure) outcome = { stopped: 'failed', message: refined.failure };
      else frame.marked = refined.marked;
    }
    yield frame;
    if (outcome) return outcome;
  }
}

function markAndRefine(scenario: Scenario, mesh: Mesh, assessment: Assessment, index: number): Refined {
  const { adapt } = scenario;
  const marked = mark(mesh, assessment.indicators, adapt, index, assessment.solutionNorm);
  if (marked.triangles.length === 0 && adapt.marking !== 'manual')
    return { mesh, marked, failure: AT_ROUND_OFF };
  return { mesh: refine(scenario, mesh, marked.triangles), marked };
}
