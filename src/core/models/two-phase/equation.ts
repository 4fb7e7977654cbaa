import { TypedData, type Typed } from '../../data/typed-data';
import { constant } from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import { requireDataOfX } from '../../interval/data';
import { intervalOf } from '../../interval/strip';
import type { Scenario } from '../../scenario';

export interface Equation {
  /** By region. */
  permeability: Formula[];
  porosity: Formula[];
  diffusivity: Formula[];
  source: Formula[];
  initial: Formula;
  /** By boundary part: the excess pressure of an open one, or the inflow of hydrogen. */
  boundary: { isOpen: boolean; formula: Formula }[];
}

export function compileTwoPhase(scenario: Scenario): Equation {
  if (scenario.model.exact !== null)
    throw new InputError('model.exact', 'this model has three unknowns, and takes no exact solution');
  const typed = new TypedData(scenario);
  const compiled = ({ terms, field }: Typed): Formula => new Formula(terms!, field);
  function steady(datum: Typed): Formula {
    const formula = compiled(datum);
    if (formula.isUnsteady) throw new InputError(formula.field, 'must not depend on t');
    return formula;
  }
  const boundary = typed
    .byPart()
    .map((part) => ({ isOpen: part.kind === 'dirichlet', formula: compiled(part) }));
  if (intervalOf(scenario.domain)) {
    requireDataOfX(scenario);
    boundary[0] = { isOpen: false, formula: new Formula([constant(0)], 'model.boundary') };
  }
  return {
    permeability: typed.byRegion('K').map(steady),
    porosity: typed.byRegion('porosity').map(steady),
    diffusivity: typed.byRegion('D').map(steady),
    source: typed.byRegion('f').map(compiled),
    initial: compiled(typed.everywhere('initial')),
    boundary,
  };
}

/** The value at a point, which must pass a test. */
export function checkedValue(
  formula: Formula,
  x: number,
  y: number,
  isFit: (value: number) => boolean,
  demand: string,
): number {
  const [value] = formula.at(x, y);
  if (!Number.isFinite(value)) formula.refuseValue(value, x, y);
  return isFit(value)
    ? value
    : formula.refuse(`must ${demand}, but is ${Number(value.toPrecision(4))}`, x, y);
}
