import { modelOf, pick } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { withScheme } from '../../scenario/edit';

export interface Offer {
  label: string;
  scenario: Scenario;
}

/** Runs that differ from this one in one respect, under a heading for each respect. */
export function offersFor(scenario: Scenario): Record<string, Offer[]> {
  const { scheme, estimator, adapt } = scenario;
  const { schemes, estimators } = modelOf(scenario.model.id);
  const rules = { uniform: 'Uniform', doerfler: 'Dörfler', maximum: 'Maximum' } as const;
  return {
    'Another degree': pick(schemes, scheme.id, 'scheme.id')
      .degrees.filter((degree) => degree !== scheme.degree)
      .map((degree) => ({ label: `Degree ${degree}`, scenario: withScheme(scenario, { degree }) })),
    'Another marking': (Object.keys(rules) as (keyof typeof rules)[])
      .filter((marking) => marking !== adapt.marking)
      .map((marking) => ({
        label: rules[marking],
        scenario: { ...scenario, adapt: { ...adapt, marking, marks: [] } },
      })),
    'Another scheme': schemes
      .filter(({ id }) => id !== scheme.id)
      .map(({ id, label }) => ({ label, scenario: withScheme(scenario, { id }) })),
    'Another estimator': estimators
      .filter(({ id, obstacle }) => id !== estimator.id && !obstacle(scheme))
      .map(({ id, label }) => ({
        label,
        scenario: { ...scenario, estimator: { ...estimator, id, others: [] } },
      })),
  };
}
