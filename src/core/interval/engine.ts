import type { Assessment } from '../adapt/assessment';
import type { Engine } from '../engine';
import { rootOfSquares } from '../fem/calculus';
import { mapValues } from '../map-values';
import { requireDivergence } from '../models/convection/velocity-jump';
import { faultOfExactSolution, remarksOnExact } from '../models/diffusion/check-exact';
import type { Scenario } from '../scenario';
import { estimateOnLine, rawFlux } from './estimators';
import { adaptOnInterval, type IntervalProblem } from './loop';
import { CONDUCTIVITY, LineProblem, REACTION, VELOCITY, type LineSolution } from './problem';
import { onStrip, shared } from './strip-mesh';

/** Diffusion and convection, by continuous elements. */
export const runOnInterval: Engine = async function* (scenario, options) {
  const line = new LineProblem(scenario);
  const { equation } = line;
  let fault: string | null = null;
  const problem: IntervalProblem<LineSolution> = {
    countDofs: (cells) => cells * scenario.scheme.degree + 1,
    check(strip) {
      requireDivergence(equation, strip);
      fault = equation.exact && faultOfExactSolution(equation, equation.exact, strip);
    },
    solve: (nodes, strip) => line.solve(nodes, strip),
    estimate(solution, nodes) {
      const assessment = assess(scenario, solution);
      return {
        ...assessment,
        caveats: [...assessment.caveats, ...remarksOnExact(fault)],
        errors: () => (equation.exact && !fault ? shared(line.errors(nodes, solution.u)) : null),
      };
    },
  };
  return yield* adaptOnInterval(scenario, problem, options);
};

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
    terms: mapValues(terms, shared),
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
