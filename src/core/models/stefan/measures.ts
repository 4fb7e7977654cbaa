// The size of u_h and of its true error over (0, time), in the norm of the chosen estimate.
import { rootOfSquares } from '../../fem/calculus';
import { asPolynomial } from '../../fem/space';
import { dot } from '../../fem/table';
import { Totals } from '../../time/totals';
import { gaussInTime } from '../../time/time-rule';
import { EnergyNorm } from './energy';
import type { NewtonIterate } from './iterate';
import { temperatureError2 } from './temperature-error';
import type { DualNorms } from './true-errors';

export interface Measured {
  solutionNorm: number;
  /** Null unless it was asked for. */
  error: number | null;
  /** The shares of the triangles in this step's residual. */
  errors: Float64Array | null;
  /** ‖β(u) − β(u_hτ)‖ in L², where the solution is known. */
  temperatureError?: number;
}

export class Measures {
  private readonly estimator: string;
  private readonly dualNorms: DualNorms | null;
  private readonly totals = new Totals<'size' | 'residual' | 'temperature'>();
  private readonly energies = { solution: new EnergyNorm(), error: new EnergyNorm() };

  constructor(estimator: string, dualNorms: DualNorms | null) {
    this.estimator = estimator;
    this.dualNorms = dualNorms;
  }

  /** Takes a step. */
  add(iterate: NewtonIterate): Measured {
    const { dualNorms, estimator, totals } = this;
    const { equation, interval } = iterate.slab;
    const { exact } = equation;
    const nodes = gaussInTime(interval);
    const isInterpolated = estimator === 'interpolated';
    const temperatures2 =
      exact && nodes.map(({ share }) => temperatureError2(iterate, exact, share, isInterpolated));
    const mean2 = temperatures2?.reduce((sum, square, q) => sum + nodes[q].weight * square, 0) ?? 0;
    const { temperature } = totals.add({ temperature: Math.sqrt(interval.length * mean2) });
    const known = exact && { temperatureError: temperature };
    if (estimator !== 'energy') {
      const errors = dualNorms && dualNorms.residual(iterate, isInterpolated);
      const { size, residual } = totals.add({
        size: iterate.size,
        residual: errors ? rootOfSquares(errors) : 0,
      });
      return { solutionNorm: size, error: errors && residual, errors, ...known };
    }
    let error = null;
    if (exact && dualNorms) {
      const squares = dualNorms.enthalpyErrors2(iterate, exact, [...nodes.map(({ share }) => share), 1]);
      const samples = nodes.map((node, q) => ({
        ...node,
        enthalpy2: squares[q],
        temperature2: temperatures2![q],
      }));
      error = this.energies.error.add(interval, samples, squares.at(-1)!);
    }
    return { solutionNorm: this.energyOf(iterate), error, errors: null, ...known };
  }

  /** A scale for the bound, so the values at the end of the step stand for all of it. */
  private energyOf({ slab: { volumes, equation, interval }, values }: NewtonIterate): number {
    const loadOf = (nodal: Float64Array): Float64Array => volumes.load(asPolynomial(volumes.space, nodal));
    const temperatures = equation.law.temperatures(values);
    const squares = {
      enthalpy2: volumes.dualNorm2(loadOf(values)),
      temperature2: dot(temperatures, loadOf(temperatures)),
    };
    const samples = gaussInTime(interval).map((node) => ({ ...node, ...squares }));
    return this.energies.solution.add(interval, samples, squares.enthalpy2);
  }
}
