// Edits of the named things in a scenario.
import { InputError } from '../../core/input-error';
import type { Scenario } from '../../core/scenario';
import { withDomain } from '../../scenario/edit';

export type Named = 'regions' | 'parts';

/** Entries may share a name. */
export const namesOf = (entries: { name: string }[]): string[] => [
  ...new Set(entries.map(({ name }) => name)),
];

export const without = <Value>(record: Record<string, Value>, name: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));

/** Its settings in the model go with it. */
export function renamed(scenario: Scenario, kind: Named, from: string, to: string): Scenario {
  const { domain, model } = scenario;
  const names = domain[kind].map(({ name }) => name);
  if (to !== from && (names.includes(to) || to === 'default'))
    throw new InputError(`domain.${kind}[${names.indexOf(from)}].name`, `the name "${to}" is taken`);
  const settings = kind === 'regions' ? 'regions' : 'boundary';
  const entries = Object.entries(model[settings]).map(([name, value]) => [name === from ? to : name, value]);
  return {
    ...scenario,
    domain: {
      ...domain,
      [kind]: domain[kind].map((entry) => (entry.name === from ? { ...entry, name: to } : entry)),
    },
    model: { ...model, [settings]: Object.fromEntries(entries) },
  };
}

export function removed(scenario: Scenario, kind: Named, name: string): Scenario {
  const { domain } = scenario;
  return withDomain(scenario, { ...domain, [kind]: domain[kind].filter((entry) => entry.name !== name) });
}
