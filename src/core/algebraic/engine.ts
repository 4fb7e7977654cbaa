import { mark } from '../adapt/marking';
import { AT_ROUND_OFF, requireWithinLimit, stopBeforeMarking } from '../adapt/ending';
import type { Engine } from '../engine';
import type { Outcome, Step } from '../frame';
import { meshDomain } from '../mesh/generate/mesh-domain';
import { splitInFour, startHanging } from '../mesh/hanging';
import { faultOfExactSolution, remarksOnExact } from '../models/diffusion/check-exact';
import { DiffusionProblem } from '../models/diffusion/problem';
import type { Scenario } from '../scenario';
import { dg } from '../schemes/dg';
import { frameOfIterates } from './frames';
import { solveIteratively } from './solve';
import { carryOver, spaceOn } from './space';

const counted = (n: number): string => n.toLocaleString('en-US');

function outcomeAt(step: Step, index: number, hasStalled: boolean, scenario: Scenario): Outcome | null {
  const outcome = stopBeforeMarking(step, scenario, index);
  if (!hasStalled || outcome?.stopped === 'tolerance') return outcome;
  return {
    stopped: 'failed',
    message: `GMRES did not meet its stopping rule in ${counted(step.iterations!)} iterations with ${counted(step.dofs)} unknowns. The last estimate includes the error that it left. Allow more iterations, restart less often, or precondition.`,
  };
}

/** Interior penalty with GMRES. The discretization part marks, and each mesh starts from the iterate of the last. */
export const runIteratively: Engine = async function* (scenario, { onPhase, pictures = true }) {
  const { adapt } = scenario;
  const direct = new DiffusionProblem(scenario, dg, []);
  const { equation } = direct;
  onPhase?.('mesh', 0);
  const { triangulation: first, caveats } = meshDomain(scenario.domain, scenario.mesh);
  let space = spaceOn(startHanging(first), scenario);
  requireWithinLimit(space.nDofs);
  direct.check(first);
  const fault = equation.exact && faultOfExactSolution(equation, equation.exact, first);
  // A frame gives its arrays away, and the first mesh is needed to the end.
  const problem = { scenario, equation, first: structuredClone(first) };
  const showing = {
    scenario,
    exact: fault ? null : equation.exact,
    remarks: remarksOnExact(fault),
    meshCaveats: caveats,
    hasPictures: pictures,
  };

  let guess: Float64Array = new Float64Array(space.nDofs);
  for (let index = 0; ; index++) {
    onPhase?.('solve', space.nDofs);
    const solution = solveIteratively(problem, space, guess);
    onPhase?.('estimate', space.nDofs);
    const frame = frameOfIterates(solution, showing);
    let outcome = outcomeAt(frame.step, index, solution.hasStalled, scenario);
    if (!outcome) {
      onPhase?.('refine', space.nDofs);
      const start = performance.now();
      const { now, bound } = solution.iterates.at(-1)!;
      const marked = mark(space.mesh, bound.parts.discretization, adapt, index);
      space = spaceOn(splitInFour(space, marked.triangles), scenario);
      if (space.nDofs > adapt.maxDofs) outcome = { stopped: 'maxDofs' };
      else if (marked.triangles.length === 0) outcome = { stopped: 'failed', message: AT_ROUND_OFF };
      else [frame.marked, guess] = [marked, carryOver(now.u, marked.triangles, space)];
      frame.step.seconds.refine = (performance.now() - start) / 1000;
    }
    yield frame;
    if (outcome) return outcome;
  }
};
