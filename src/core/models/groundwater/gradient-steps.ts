// The gradient estimator in time: η² = Σ Δt ‖ũⁿ − u_D‖² + (Δt/3) ‖ũⁿ − ũⁿ⁻¹‖², and what Newton's method leaves.
import { rootOfSquares } from '../../fem/calculus';
import { asPolynomial } from '../../fem/space';
import type { Point } from '../../scenario';
import { recordOfIterates, type Snapshot } from '../../time/iterate-record';
import { gaussInTime } from '../../time/time-rule';
import { Totals } from '../../time/totals';
import { energyOf } from './budgets';
import type { Groundwater } from './equation';
import { cellErrors, cellMisfits, changeOver, sizeOf } from './gradient-estimator';
import type { SolvedStep, StepEstimate, StepEstimator } from './problem';

export class GradientEstimator implements StepEstimator {
  private readonly equation: Groundwater;
  private readonly probes: Point[];
  private readonly totals = new Totals<string>();

  constructor(equation: Groundwater, probes: Point[]) {
    this.equation = equation;
    this.probes = probes;
  }

  over(step: SolvedStep): StepEstimate {
    const { equation, totals } = this;
    const { cells, values, interval, iterates, after } = step;
    const last = this.snapshot(step, iterates.at(-1)!);
    const parts = last.numbers.parts;
    const size = Math.sqrt(interval.length) * sizeOf(equation, cells, values);
    return {
      indicators: last.indicators,
      timeError: parts.time,
      size,
      accept: () => {
        const isIterated = equation.watched === 'head' || !equation.isotherm.isLinear;
        const earlier = iterates.slice(0, isIterated ? -1 : 0).map((each) => this.snapshot(step, each));
        const record = recordOfIterates([...earlier, last], after.mesh, this.probes);
        totals.add({ ...parts, size });
        const errors =
          equation.exact &&
          cellErrors(cells, values, equation.exact, gaussInTime(interval, [0, 1], 2)).map(
            (error) => Math.sqrt(interval.length) * error,
          );
        return {
          ...(isIterated ? record : { ...last.numbers, terms: last.terms }),
          errors: () => errors,
          error: () => errors && totals.add({ error: rootOfSquares(errors) }).error,
        };
      },
    };
  }

  private snapshot(step: SolvedStep, { iteration, iterate }: SolvedStep['iterates'][number]): Snapshot {
    const { cells, before, after, interval } = step;
    const root = Math.sqrt(interval.length);
    const { values } = iterate.balanced;
    const solution = asPolynomial(cells.space, values);
    const indicators = cellMisfits(cells, values).map((misfit) => root * misfit);
    const parts = {
      space: rootOfSquares(indicators),
      time: root * changeOver([before.mesh, before.solution], [after.mesh, solution], step.common),
      linearization: root * iterate.linearization,
    };
    const components = this.totals.with(parts);
    return {
      numbers: {
        iteration,
        parts,
        components,
        estimate: Math.hypot(...Object.values(components)),
        standing: 'indicator',
        caveats: [],
        energy: energyOf(step),
        solutionNorm: this.totals.with({ size: root * sizeOf(this.equation, cells, values) }).size,
      },
      solution,
      indicators,
      terms: { space: indicators },
    };
  }
}
