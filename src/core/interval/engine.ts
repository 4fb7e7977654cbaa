import { frameOf, type Assessment } from '../adapt/assessment';
import { stopBeforeMarking } from '../adapt/ending';
import { mark } from '../adapt/marking';
import type { RunOptions } from '../adapt/mesh-loop';
import { rootOfSquares } from '../fem/calculus';
import { range } from '../fem/table';
import type { Frame, Outcome } from '../frame';
import { InputError } from '../input-error';
import { requireDivergence } from '../models/convection/velocity-jump';
import { faultOfExactSolution, remarksOnExact } from '../models/diffusion/check-exact';
import type { Scenario } from '../scenario';
import { estimateOnLine, rawFlux } from './estimators';
import { CONDUCTIVITY, LineProblem, REACTION, VELOCITY, type LineSolution } from './problem';
import { countCells } from './strip';
import { onStrip, shared, stripMesh } from './strip-mesh';

/** Beyond this many cells, round-off outweighs what refinement gains. */
const MOST_CELLS = 100_000;

/** The adaptive loop on an interval: marked cells are halved. Its frames lie on the strip, but count cells. */
export async function* runOnInterval(
  scenario: Scenario,
  options: RunOptions,
): AsyncGenerator<Frame, Outcome> {
  const { adapt, domain, scheme } = scenario;
  const problem = new LineProblem(scenario);
  const { equation } = problem;
  const countDofs = (ends: number[]): number => (ends.length - 1) * scheme.degree + 1;
  let nodes = firstNodes(scenario);
  let fault: string | null = null;

  for (let index = 0; ; index++) {
    const dofs = countDofs(nodes);
    const strip = stripMesh(domain, nodes);
    if (index === 0) {
      requireDivergence(equation, strip);
      fault = equation.exact && faultOfExactSolution(equation, equation.exact, strip);
    }
    options.onPhase?.('solve', dofs);
    const started = performance.now();
    const solution = problem.solve(nodes, strip);
    options.onPhase?.('estimate', dofs);
    const solved = performance.now();
    const assessment = assess(scenario, solution);
    const seconds = {
      solve: (solved - started) / 1000,
      estimate: (performance.now() - solved) / 1000,
      refine: 0,
    };
    assessment.caveats = [...assessment.caveats, ...remarksOnExact(fault)];
    const errors = equation.exact && !fault ? shared(problem.errors(nodes, solution.u)) : null;
    const hasPictures = options.pictures ?? true;
    const frame = frameOf(
      scenario,
      strip,
      { ...assessment, errors: () => errors },
      { dofs, seconds },
      [],
      hasPictures,
    );
    frame.step.elements = solution.cells.length;

    let outcome = stopBeforeMarking(frame.step, scenario, index);
    if (!outcome) {
      const marked = mark(strip, assessment.indicators, adapt, index, assessment.solutionNorm);
      const cells = new Set(marked.triangles.map((triangle) => triangle >> 1));
      nodes = nodes.flatMap((x, k, all) => (cells.has(k) ? [x, (x + all[k + 1]) / 2] : [x]));
      if (countDofs(nodes) > adapt.maxDofs || nodes.length - 1 > MOST_CELLS) outcome = { stopped: 'maxDofs' };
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

function firstNodes({ domain, mesh }: Scenario): number[] {
  const [a, b] = domain.interval!;
  const count = countCells([a, b], mesh);
  if (count > MOST_CELLS)
    throw new InputError('mesh', `an interval may have at most ${MOST_CELLS.toLocaleString('en-US')} cells`);
  const nodes = [...range(count).map((k) => a + ((b - a) * k) / count), b];
  if (nodes.some((x, k) => x <= nodes[k - 1]))
    throw new InputError('mesh', 'the cells are too small for the precision of the coordinates');
  return nodes;
}

function assess({ estimator, model }: Scenario, solution: LineSolution): Omit<Assessment, 'errors'> {
  const { cells, u, slopes } = solution;
  const { flux, indicators, terms, standing, caveats } = estimateOnLine(estimator.id, solution);
  let [energy, reacting] = [0, 0];
  cells.forEach((cell, k) => {
    const values = cell.sample(u[k]);
    energy += cell.integral((q) => cell.values[CONDUCTIVITY][q] * slopes[k][q] ** 2);
    reacting += cell.integral((q) => Math.max(cell.values[REACTION][q], 0) * values[q] ** 2);
  });
  const others = estimator.others.map((id) => {
    const other = estimateOnLine(id, solution);
    return [
      id,
      { estimate: rootOfSquares(other.indicators), standing: other.standing, caveats: other.caveats },
    ];
  });
  const field = onStrip(u, 1);
  return {
    standing,
    caveats,
    indicators: shared(indicators),
    terms: Object.fromEntries(Object.entries(terms).map(([id, term]) => [id, shared(term)])),
    others: Object.fromEntries(others),
    lowerBound: null,
    energy,
    solutionNorm: Math.sqrt(energy + reacting),
    solution: field,
    pictures: () => ({
      fields: {
        solution: field,
        'raw-flux': onStrip(rawFlux(solution), 2),
        ...(flux && { flux: onStrip(flux, 2) }),
        ...('w' in model.data && {
          velocity: onStrip(
            cells.map((cell) => cell.projection(cell.values[VELOCITY], 2)),
            2,
          ),
        }),
      },
    }),
  };
}
