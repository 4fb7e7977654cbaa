import type { Conditions } from '../data/boundary';
import { TypedData } from '../data/typed-data';
import { constant } from '../formula/algebra';
import { Formula } from '../formula/formula';
import { InputError } from '../input-error';
import type { Scenario } from '../scenario';

export function requireDataOfX(scenario: Scenario): void {
  const typed = new TypedData(scenario);
  const data = Object.keys(scenario.model.data).flatMap((id) => typed.byRegion(id));
  for (const { terms, field } of [
    { terms: typed.exact && [typed.exact], field: 'model.exact' },
    ...data,
    ...typed.byPart(),
  ]) {
    if (terms && new Formula(terms, field).instructions.some(({ operator }) => operator === 'y'))
      throw new InputError(field, 'on an interval a formula may depend on x, but not on y, r or theta');
  }
}

/** Nothing crosses the long sides of the strip. */
export function withWalls<Equation extends { conditions: Conditions }>(equation: Equation): Equation {
  const wall = { kind: 'neumann', formula: new Formula([constant(0)], 'model.boundary') };
  return { ...equation, conditions: equation.conditions.with(0, [wall]) };
}
