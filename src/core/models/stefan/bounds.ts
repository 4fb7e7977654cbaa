// The three estimates over (0, time), from the terms of the steps.
import { rootOfSquares } from '../../fem/calculus';
import { standingOf, type Step, type Verdict } from '../../frame';
import type { EstimatorSettings } from '../../scenario';
import { Totals } from '../../time/totals';
import { clippedTerms } from './clipped';
import { afterStep, energyBound, missesBoundaryData, NO_STEPS } from './energy';
import type { Start } from './initial';
import type { NewtonIterate } from './iterate';

const MISSED_BOUNDARY =
  'The energy bound needs β(u_h) to have the prescribed temperature all along the boundary and at all times. It has it at the vertices and the ends of steps at best.';

export interface Bounds extends Verdict, Pick<Step, 'components' | 'others'> {
  /** Of this step alone. */
  terms: Record<string, Float64Array>;
  parts: Record<string, number>;
}

export class Ledger {
  private readonly settings: EstimatorSettings;
  private readonly start: Start;
  private readonly components = new Totals<string>();
  private readonly fluxes = new Totals<'interpolated' | 'exact'>();
  private readonly caveats = new Set<string>();
  private gronwall = NO_STEPS;
  private hasMissedBoundary = false;

  constructor(settings: EstimatorSettings, start: Start) {
    this.settings = settings;
    this.start = start;
  }

  /** What the estimates are if the step ends on this iterate. With `isFinal` it does, and the totals grow. */
  enter(iterate: NewtonIterate, isFinal: boolean): Bounds {
    const { id, others } = this.settings;
    const { loads, interval } = iterate.slab;
    const wanted = [id, ...others];
    const clipped = wanted.some((each) => each !== 'interpolated') ? clippedTerms(iterate) : null;
    const terms = {
      ...iterate.estimates.terms,
      ...(id !== 'interpolated' && { quadrature: clipped!.quadrature }),
    };
    const parts: Record<string, number> = {
      ...Object.fromEntries(
        Object.entries(terms).map(([component, term]) => [component, rootOfSquares(term)]),
      ),
      data: rootOfSquares(loads.inSpace) + loads.inTime,
    };
    const own = {
      interpolated: rootOfSquares(iterate.estimates.interpolated),
      exact: clipped ? rootOfSquares(clipped.exact) : 0,
    };
    const components = isFinal ? this.components.add(parts) : this.components.with(parts);
    const fluxes = isFinal ? this.fluxes.add(own) : this.fluxes.with(own);
    const gronwall = afterStep(this.gronwall, own.exact + parts.data, interval.length);
    const hasMissedBoundary =
      this.hasMissedBoundary || (wanted.includes('energy') && missesBoundaryData(iterate));
    for (const caveat of loads.caveats) this.caveats.add(caveat);
    if (isFinal) [this.gronwall, this.hasMissedBoundary] = [gronwall, hasMissedBoundary];

    const verdictOf = (estimator: string): Verdict => {
      const caveats = [...this.caveats];
      if (estimator === 'energy')
        caveats.push(...this.start.caveats, ...(hasMissedBoundary ? [MISSED_BOUNDARY] : []));
      const estimate =
        estimator === 'energy'
          ? energyBound(gronwall, this.start.bound, interval.to)
          : fluxes[estimator === 'interpolated' ? estimator : 'exact'] + components.data;
      return { estimate, standing: standingOf(caveats), caveats };
    };
    return {
      ...verdictOf(id),
      terms,
      parts,
      components: { ...components, ...(id === 'energy' && { initial: this.start.bound }) },
      ...(others.length > 0 && {
        others: Object.fromEntries(others.map((other) => [other, verdictOf(other)])),
      }),
    };
  }
}
