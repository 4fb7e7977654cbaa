import type { Assessment } from '../adapt/assessment';
import { failed } from '../adapt/ending';
import { mark } from '../adapt/marking';
import { adaptMesh, type RunOptions, type SteadyProblem } from '../adapt/mesh-loop';
import { range } from '../fem/table';
import type { Frame, Outcome } from '../frame';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import type { Mesh } from '../mesh/mesh';
import type { Scenario } from '../scenario';
import { countCells } from './strip';
import { stripMesh } from './strip-mesh';

const AT_ROUND_OFF = 'The cells to refine are as small as floating-point coordinates allow.';

/** What a steady model gives the loop on an interval. */
export interface IntervalProblem<Solution> extends Pick<
  SteadyProblem<Solution>,
  'check' | 'failureOf' | 'amend'
> {
  countDofs(cells: number): number;
  solve(nodes: number[], strip: Mesh): Solution;
  /** On the triangles of the strip. */
  estimate(solution: Solution, nodes: number[]): Assessment;
}

/** The mesh loop on an interval: marked cells are halved. Its frames lie on the strip, but count cells. */
export function adaptOnInterval<Solution>(
  scenario: Scenario,
  problem: IntervalProblem<Solution>,
  options: RunOptions,
): Generator<Frame, Outcome> {
  const { adapt, domain } = scenario;
  let nodes = firstNodes(scenario);
  let strip = stripMesh(domain, nodes);
  const onStrips: SteadyProblem<Solution> = {
    ...problem,
    firstMesh: () => ({ mesh: strip, caveats: [] }),
    countDofs: ({ nTriangles }) => problem.countDofs(nTriangles / 2),
    solve: () => problem.solve(nodes, strip),
    estimate: (solution) => problem.estimate(solution, nodes),
    refine(_, { indicators, solutionNorm }, index) {
      const marked = mark(strip, indicators, adapt, index, solutionNorm);
      const cells = new Set(marked.triangles.map((triangle) => triangle >> 1));
      nodes = nodes.flatMap((x, k, all) => (cells.has(k) ? [x, (x + all[k + 1]) / 2] : [x]));
      strip = stripMesh(domain, nodes);
      const refined = { mesh: strip, marked };
      if (nodes.length - 1 > limits.cellsOfInterval) return { ...refined, outcome: { stopped: 'maxDofs' } };
      return cells.size > 0 || adapt.marking === 'manual'
        ? refined
        : { ...refined, outcome: failed(AT_ROUND_OFF) };
    },
    amend(frame, solution, assessment) {
      frame.step.elements /= 2;
      return problem.amend?.(frame, solution, assessment) ?? frame;
    },
  };
  return adaptMesh(scenario, onStrips, options);
}

export function firstNodes({ domain, mesh }: Scenario): number[] {
  const [a, b] = domain.interval!;
  const count = countCells([a, b], mesh);
  if (count > limits.cellsOfInterval)
    throw new InputError('mesh', `an interval may have at most ${grouped(limits.cellsOfInterval)} cells`);
  const nodes = [...range(count).map((k) => a + ((b - a) * k) / count), b];
  if (nodes.some((x, k) => x <= nodes[k - 1]))
    throw new InputError('mesh', 'the cells are too small for the precision of the coordinates');
  return nodes;
}
