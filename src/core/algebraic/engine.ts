import { mark } from '../adapt/marking';
import { AT_ROUND_OFF, failed } from '../adapt/ending';
import { adaptMesh, type SteadyProblem } from '../adapt/mesh-loop';
import type { Engine } from '../engine';
import type { Outcome } from '../frame';
import { grouped } from '../limits';
import { meshDomain } from '../mesh/generate/mesh-domain';
import { splitInFour, startHanging } from '../mesh/hanging';
import type { Mesh } from '../mesh/mesh';
import { faultOfExactSolution, remarksOnExact } from '../models/diffusion/check-exact';
import { DiffusionProblem } from '../models/diffusion/problem';
import { dg } from '../schemes/dg';
import { assessIterates, withIterates, type IterateAssessment, type Showing } from './frames';
import { solveIteratively, type IterativeSolution } from './solve';
import { carryOver, spaceOn, type VaryingSpace } from './space';

const stalled = ({ iterations, scheme }: IterativeSolution): Outcome =>
  failed(
    `GMRES did not meet its stopping rule in ${grouped(iterations)} iterations with ${grouped(scheme.space.nDofs)} unknowns. The last estimate includes the error that it left. Allow more iterations, restart less often, or precondition.`,
  );

/** Interior penalty with GMRES. The discretization part marks, and each mesh starts from the iterate of the last. */
export const runIteratively: Engine = async function* (scenario, options) {
  const direct = new DiffusionProblem(scenario, dg, []);
  const { equation } = direct;
  let first: Mesh;
  let space: VaryingSpace;
  let guess: Float64Array;
  let showing: Showing;

  const problem: SteadyProblem<IterativeSolution, IterateAssessment & { all: IterateAssessment[] }> = {
    firstMesh() {
      const { triangulation, caveats } = meshDomain(scenario.domain, scenario.mesh);
      // A frame gives its arrays away, and the first mesh is needed to the end.
      first = structuredClone(triangulation);
      space = spaceOn(startHanging(triangulation), scenario);
      const hasPictures = options.pictures ?? true;
      showing = { scenario, exact: null, remarks: [], meshCaveats: caveats, hasPictures };
      return { mesh: space.mesh, caveats };
    },
    countDofs: () => space.nDofs,
    check() {
      direct.check(first);
      const fault = equation.exact && faultOfExactSolution(equation, equation.exact, first);
      showing = { ...showing, exact: fault ? null : equation.exact, remarks: remarksOnExact(fault) };
      guess = new Float64Array(space.nDofs);
    },
    solve: () => solveIteratively({ scenario, equation, first }, space, guess),
    estimate(solution) {
      const all = assessIterates(solution, showing);
      return { ...all.at(-1)!, all };
    },
    failureOf: (solution, usual) =>
      solution.hasStalled && usual?.stopped !== 'tolerance' ? stalled(solution) : null,
    refine({ iterates }, _, index) {
      const { now, bound } = iterates.at(-1)!;
      const marked = mark(space.mesh, bound.parts.discretization, scenario.adapt, index);
      space = spaceOn(splitInFour(space, marked.triangles), scenario);
      if (space.nDofs <= scenario.adapt.maxDofs) guess = carryOver(now.u, marked.triangles, space);
      return {
        mesh: space.mesh,
        marked,
        ...(marked.triangles.length === 0 && { outcome: failed(AT_ROUND_OFF) }),
      };
    },
    amend: (frame, solution, { all }) => withIterates(frame, solution, all, showing),
  };
  return yield* adaptMesh(scenario, problem, options);
};
