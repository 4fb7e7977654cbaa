import { frameOf, type Assessment } from '../adapt/assessment';
import { stopBeforeMarking } from '../adapt/ending';
import { mark } from '../adapt/marking';
import type { RunOptions } from '../adapt/mesh-loop';
import { range } from '../fem/table';
import type { Frame, Outcome } from '../frame';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import type { Mesh } from '../mesh/mesh';
import type { Scenario } from '../scenario';
import { countCells } from './strip';
import { stripMesh } from './strip-mesh';

/** What a steady model gives the loop on an interval. */
export interface IntervalProblem<Solution> {
  countDofs(cells: number): number;
  /** Refuses data that make no sense on the first mesh. */
  check(strip: Mesh): void;
  solve(nodes: number[], strip: Mesh): Solution;
  /** On the triangles of the strip. */
  estimate(solution: Solution, nodes: number[]): Assessment;
}

/** The adaptive loop on an interval: marked cells are halved. Its frames lie on the strip, but count cells. */
export function* adaptOnInterval<Solution>(
  scenario: Scenario,
  problem: IntervalProblem<Solution>,
  options: RunOptions,
): Generator<Frame, Outcome> {
  const { adapt, domain } = scenario;
  const countDofs = (ends: number[]): number => problem.countDofs(ends.length - 1);
  let nodes = firstNodes(scenario);

  for (let index = 0; ; index++) {
    const dofs = countDofs(nodes);
    const strip = stripMesh(domain, nodes);
    if (index === 0) problem.check(strip);
    options.onPhase?.('solve', dofs);
    const started = performance.now();
    const solution = problem.solve(nodes, strip);
    options.onPhase?.('estimate', dofs);
    const solved = performance.now();
    const assessment = problem.estimate(solution, nodes);
    const seconds = {
      solve: (solved - started) / 1000,
      estimate: (performance.now() - solved) / 1000,
      refine: 0,
    };
    const frame = frameOf(scenario, strip, assessment, { dofs, seconds }, [], options.pictures ?? true);
    frame.step.elements = nodes.length - 1;

    let outcome = stopBeforeMarking(frame.step, scenario, index);
    if (!outcome) {
      const marked = mark(strip, assessment.indicators, adapt, index, assessment.solutionNorm);
      const cells = new Set(marked.triangles.map((triangle) => triangle >> 1));
      nodes = nodes.flatMap((x, k, all) => (cells.has(k) ? [x, (x + all[k + 1]) / 2] : [x]));
      if (countDofs(nodes) > adapt.maxDofs || nodes.length - 1 > limits.cellsOfInterval)
        outcome = { stopped: 'maxDofs' };
      else if (cells.size > 0 || adapt.marking === 'manual') frame.marked = marked;
      else
        outcome = {
          stopped: 'failed',
          message: 'The cells to refine are as small as floating-point coordinates allow.',
        };
    }
    yield frame;
    if (outcome) return outcome;
  }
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
