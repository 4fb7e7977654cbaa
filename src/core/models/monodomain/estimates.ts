// The bound of Bader, Dabaghi and Ghazi (2025) for one iterate, and its parts. Norms are in L² over the step.
import { energyNorms } from '../../data/energy-norm';
import { neumannTerm, oscillationTerm } from '../../estimators/data-terms';
import { gradient, normsOf, rootOfSquares } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import type { History } from './history';
import { netSource, type NewtonStep, type StepSystem } from './newton';

/** Lists are by triangle. */
export interface Estimates {
  /** σ, and the source that it balances at every iterate. */
  sigma: RaviartThomasField;
  source: PiecewisePolynomial;
  /** The squares of these three add up to that of the bound. */
  components: Record<'flux' | 'current' | 'recovery', number>;
  terms: Record<'flux' | 'current' | 'recovery', Float64Array>;
  /** The sources of error. */
  split: Record<'discretization' | 'linearization' | 'time', Float64Array>;
  parts: Record<'discretization' | 'linearization' | 'time', number>;
  /** ‖K^−½(K∇v_h + σ_disc)‖, and what the polynomial current misses. */
  repair: number;
  interpolation: number;
}

export function estimatesOf(system: StepSystem, history: History, step: NewtonStep): Estimates {
  const { tissue, data, before, interval, sourceTrend, sourceRest } = system;
  const { mesh, conductivity, equilibration } = tissue;
  const { v } = step.reached;
  const root = Math.sqrt(interval.length);
  function overStep(...lists: Float64Array[]): Float64Array {
    const sum = new Float64Array(mesh.nTriangles);
    for (const list of lists) for (let k = 0; k < sum.length; k++) sum[k] += root * list[k];
    return sum;
  }

  const [slope, slopeBefore] = [v, before.v].map((field) => gradient(mesh, field));
  const raw = conductivity.fluxOf(slope);
  const [source, unbalanced] = [step.linearized, step.point.current].map((current) =>
    netSource(system, v, current),
  );
  // The second has no solution before convergence. Its patches drop their means, and σ_lin = σ − σ_disc restores them.
  const [sigma, sigmaDisc] = [source, unbalanced].map((each) =>
    equilibration.reconstruct({ flux: raw, source: each, inflows: data.inflows }, v.degree),
  );
  const sigmaLin = {
    degree: v.degree,
    coefficients: sigma.coefficients.map((c, k) => c - sigmaDisc.coefficients[k]),
  };
  const details = [
    oscillationTerm(mesh, conductivity, { ...data.source, ...source }, sigma),
    neumannTerm(mesh, conductivity, data, sigma),
    history.coarsening,
  ];
  // A misfit that is linear in time has the mean square of its middle, and a twelfth of the square of its change.
  const change = energyNorms(mesh, conductivity, blend([1, slope], [-1, slopeBefore]));
  const misfit = energyNorms(mesh, conductivity, blend([1 / 2, slope], [1 / 2, slopeBefore]), sigma).map(
    (middle, k) => Math.sqrt(middle ** 2 + change[k] ** 2 / 12),
  );
  const repair = energyNorms(mesh, conductivity, slope, sigmaDisc);
  const reaction = history.reactionTerms(step);
  const trend = sourceTrend ? [normsOf(mesh, sourceTrend)] : [];

  const terms = {
    flux: overStep(misfit, ...details),
    current: overStep(reaction.current, ...trend),
    recovery: overStep(reaction.recovery),
  };
  const split = {
    discretization: overStep(repair, reaction.interpolation, ...details),
    linearization: overStep(
      energyNorms(mesh, conductivity, blend([0, slope]), sigmaLin),
      normsOf(mesh, blend([1, step.linearized], [-1, step.reached.current])),
    ),
    time: overStep(change, reaction.change, reaction.recovery, ...trend),
  };
  return {
    sigma,
    source,
    terms,
    components: {
      flux: rootOfSquares(terms.flux),
      current: rootOfSquares(terms.current) + root * sourceRest,
      recovery: rootOfSquares(terms.recovery),
    },
    split,
    parts: {
      discretization: rootOfSquares(split.discretization),
      linearization: rootOfSquares(split.linearization),
      time: rootOfSquares(split.time) + root * sourceRest,
    },
    repair: root * rootOfSquares(repair),
    interpolation: root * rootOfSquares(reaction.interpolation),
  };
}
