import { TypedData, type Typed } from '../../data/typed-data';
import {
  apply,
  difference,
  product,
  quotient,
  square,
  sum,
  valueOf,
  variable,
  type Term,
} from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import type { Scenario } from '../../scenario';
import { compileEquation, type Equation } from '../diffusion/equation';

/** f = λ v (v − 1)(v − θ) + λ w and g = −a v + b w, with λ, θ, a and b in this order. */
export interface Kinetics {
  rate: number;
  threshold: number;
  growth: number;
  decay: number;
}

export const cubic = ({ rate, threshold }: Kinetics, v: number): number =>
  rate * v * (v - 1) * (v - threshold);
export const cubicSlope = ({ rate, threshold }: Kinetics, v: number): number =>
  rate * ((3 * v - 2 - 2 * threshold) * v + threshold);

export interface Stimulus {
  from: number;
  to: number;
  current: Formula[];
}

/** ∂v/∂t − ∇·(K∇v) + f(v, w) = I and ∂w/∂t + g(v, w) = 0, compiled. Lists of formulas are by region. */
export interface Monodomain extends Equation {
  kinetics: Kinetics[];
  stimuli: Stimulus[];
  initial: Formula[];
  initialRecovery: Formula[];
}

type Range = [words: string, holds: (value: number) => boolean];
const ANY: Range = ['a number', () => true];
const POSITIVE: Range = ['a positive number', (value) => value > 0];
const NOT_NEGATIVE: Range = ['a number, at least 0', (value) => value >= 0];
const FRACTION: Range = ['a number between 0 and 1', (value) => value > 0 && value < 1];

const numbers = (data: Typed[], [words, holds]: Range): number[] =>
  data.map(({ terms, field }) => {
    const value = valueOf(terms![0]);
    if (value === null || !holds(value)) throw new InputError(field, `must be ${words}`);
    return value;
  });

function kineticsOf(typed: TypedData): Kinetics[] {
  const ranges = { rate: POSITIVE, threshold: FRACTION, growth: NOT_NEGATIVE, decay: NOT_NEGATIVE };
  const [rates, thresholds, growths, decays] = Object.entries(ranges).map(([id, range]) =>
    numbers(typed.byRegion(id), range),
  );
  return rates.map((rate, k) => ({ rate, threshold: thresholds[k], growth: growths[k], decay: decays[k] }));
}

function stimuliOf({ model }: Scenario, typed: TypedData, nRegions: number): Stimulus[] {
  const ranges = { radius: POSITIVE, time: NOT_NEGATIVE, duration: POSITIVE, strength: ANY };
  const [radii, times, durations, strengths] = Object.entries(ranges).map(([id, range]) =>
    numbers(typed.bySite(id), range),
  );
  return model.sites!.map(({ at }, k) => {
    const [x, y] = (['x', 'y'] as const).map((name, d) =>
      square(quotient(difference(variable(name), at[d]), radii[k])),
    );
    const current = new Formula(
      [product(strengths[k], apply('exp', product(-1, square(sum(x, y)))))],
      `model.sites[${k}]`,
    );
    return {
      from: times[k],
      to: times[k] + durations[k],
      current: Array.from({ length: nRegions }, () => current),
    };
  });
}

export function compileMonodomain(scenario: Scenario): Monodomain {
  const typed = new TypedData(scenario);
  const linear = compileEquation(scenario);
  const unsteady = linear.conductivity.find(({ isUnsteady }) => isUnsteady);
  if (unsteady) throw new InputError(unsteady.field, 'must not depend on time');
  const kinetics = kineticsOf(typed);
  const [initial, initialRecovery] = ['initial', 'recovery'].map((id) =>
    typed.byRegion(id).map(({ terms, field }) => new Formula(terms ?? [typed.exact!], field)),
  );

  /** The linear equation has derived all of the current but the cubic. */
  function derivedCurrent(v: Term, region: number): Formula {
    const { rate, threshold, growth } = kinetics[region];
    if (growth !== 0 || initialRecovery[region].constants?.[0] !== 0)
      throw new InputError(
        'model.data.f',
        'can be derived from the exact potential only where w stays 0; give a formula',
      );
    const ionic = product(rate, v, difference(v, 1), difference(v, threshold));
    return new Formula([sum(linear.terms[region].source, ionic)], 'model.exact');
  }
  return {
    ...linear,
    source: typed
      .byRegion('f')
      .map(({ terms }, region) => (terms ? linear.source[region] : derivedCurrent(typed.exact!, region))),
    kinetics,
    stimuli: stimuliOf(scenario, typed, kinetics.length),
    initial,
    initialRecovery,
  };
}
