import type { Frame, Outcome } from '../frame';
import { isHp, obstacleToHp, refusalOfHp } from '../hp/obstacle';
import { InputError } from '../input-error';
import type { Mesh } from '../mesh/mesh';
import type { Scenario } from '../scenario';
import { frameOf, type Assessment } from './assessment';
import { AT_ROUND_OFF, failed, requireWithinLimit, stopBeforeMarking } from './ending';
import { mark } from './marking';
import { firstMesh, refine } from './refine';
import { requireFitRefinement } from './refinement-rule';

export interface RunOptions {
  /** Whether frames have fields to draw. The default is true. */
  pictures?: boolean;
  onPhase?(phase: 'mesh' | 'solve' | 'estimate' | 'refine', dofs: number): void;
}

/** What a steady model gives the loop. */
export interface SteadyProblem<Solution, Assessed extends Assessment = Assessment> {
  countDofs(mesh: Mesh): number;
  /** Refuses data that make no sense on the first mesh. */
  check(mesh: Mesh): void;
  solve(mesh: Mesh): Solution;
  estimate(solution: Solution): Assessed;
  /** For a problem that does not start from the scenario's mesh as it is. */
  firstMesh?(): { mesh: Mesh; caveats: string[] };
  /** MARK and REFINE, for a problem that has its own. Steps are counted from 0. */
  refine?(solution: Solution, assessment: Assessed, index: number): Refined;
  /** The outcome, if the solver gave up. `usual` is the one that the step would have otherwise. */
  failureOf?(solution: Solution, usual: Outcome | null): Outcome | null;
  /** Adds to a finished frame what only this problem reports, such as its iterates. */
  amend?(frame: Frame, solution: Solution, assessment: Assessed): Frame;
}

export interface Refined {
  mesh: Mesh;
  marked: Frame['marked'];
  /** Of a mesh that is made anew from the drawing. A refined one keeps those that it had. */
  caveats?: string[];
  /** Where the run cannot go on. */
  outcome?: Outcome;
}

/** SOLVE → ESTIMATE → MARK → REFINE. */
export function* adaptMesh<Solution, Assessed extends Assessment>(
  scenario: Scenario,
  problem: SteadyProblem<Solution, Assessed>,
  options: RunOptions,
): Generator<Frame, Outcome> {
  const { adapt } = scenario;
  if (isHp(adapt) && !problem.refine) throw refusalOfHp(obstacleToHp(scenario));
  requireFitRefinement(scenario);
  options.onPhase?.('mesh', 0);
  let { mesh, caveats } = problem.firstMesh?.() ?? firstMesh(scenario);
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
      return failed(`On the refined mesh, ${error.reason}.`);
    }
    const assessment = timed('estimate', () => problem.estimate(solution));
    const frame = frameOf(scenario, mesh, assessment, { dofs, seconds }, caveats, options.pictures ?? true);
    let outcome = stopBeforeMarking(frame.step, scenario, index);
    outcome = problem.failureOf?.(solution, outcome) ?? outcome;
    if (!outcome) {
      const refined = timed(
        'refine',
        () =>
          problem.refine?.(solution, assessment, index) ?? markAndRefine(scenario, mesh, assessment, index),
      );
      mesh = refined.mesh;
      caveats = refined.caveats ?? caveats;
      dofs = problem.countDofs(mesh);
      outcome = dofs > adapt.maxDofs ? { stopped: 'maxDofs' } : (refined.outcome ?? null);
      if (!outcome) frame.marked = refined.marked;
    }
    yield problem.amend?.(frame, solution, assessment) ?? frame;
    if (outcome) return outcome;
  }
}

function markAndRefine(scenario: Scenario, mesh: Mesh, assessment: Assessment, index: number): Refined {
  const { adapt } = scenario;
  const marked = mark(mesh, assessment.indicators, adapt, index, assessment.solutionNorm);
  if (marked.triangles.length === 0 && adapt.marking !== 'manual')
    return { mesh, marked, outcome: failed(AT_ROUND_OFF) };
  return { mesh: refine(scenario, mesh, marked.triangles), marked };
}
