import { InputError } from '../../core/input-error';
import { modelOf, pick } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { withScheme, withTime } from '../../scenario/edit';
import { parseScenario } from '../../scenario/schema';
import { withOtherStopping } from './stopping';

export interface Offer {
  label: string;
  scenario: Scenario;
}

/** Nothing, where the schema refuses the combination. */
function offer(label: string, make: () => Scenario): Offer[] {
  try {
    const scenario = make();
    parseScenario(scenario);
    return [{ label, scenario }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Runs that differ from this one in one respect, under a heading for each respect. */
export function offersFor(scenario: Scenario): Record<string, Offer[]> {
  const { scheme, estimator, adapt, time, nonlinear } = scenario;
  const { schemes, estimators } = modelOf(scenario.model.id);
  const rules = { uniform: 'Uniform', doerfler: 'Dörfler', maximum: 'Maximum', none: 'Fixed mesh and step' };
  const lengths = Object.entries({ 'Half as long': 0.5, 'Twice as long': 2 });
  return {
    'Another stopping rule': nonlinear
      ? offer('Classical against adaptive stopping', () => withOtherStopping(scenario))
      : [],
    'Another time step':
      time && adapt.marking === 'none'
        ? lengths.flatMap(([label, factor]) =>
            offer(label, () => withTime(scenario, { step: factor * time.step })),
          )
        : [],
    'Another degree': pick(schemes, scheme.id, 'scheme.id')
      .degrees.filter((degree) => degree !== scheme.degree)
      .flatMap((degree) => offer(`Degree ${degree}`, () => withScheme(scenario, { degree }))),
    'Another marking': (Object.keys(rules) as (keyof typeof rules)[])
      .filter((marking) => marking !== adapt.marking && (time || marking !== 'none'))
      .flatMap((marking) =>
        offer(rules[marking], () => ({ ...scenario, adapt: { ...adapt, marking, marks: [] } })),
      ),
    'Another scheme': schemes
      .filter(({ id }) => id !== scheme.id)
      .flatMap(({ id, label }) => offer(label, () => withScheme(scenario, { id }))),
    'Another estimator': estimators
      .filter(({ id, obstacle }) => id !== estimator.id && !obstacle(scheme))
      .flatMap(({ id, label }) =>
        offer(label, () => ({ ...scenario, estimator: { ...estimator, id, others: [] } })),
      ),
  };
}
