import { modelOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { nameOfSite } from '../sites/site-names';

/** By the start of a field's path, the longer first. */
const names: [RegExp, string][] = [
  [/^link/, 'Nothing was opened'],
  [/^domain\.outer/, 'The outline'],
  [/^domain\.parts/, 'A boundary part'],
  [/^domain/, 'The drawing'],
  [/^mesh/, 'The first mesh'],
  [/^model\.exact/, 'The exact solution'],
  [/^model\.boundary/, 'The boundary condition'],
  [/^model\.options/, 'An option of the model'],
  [/^time/, 'The time steps'],
  [/^nonlinear/, 'The nonlinear iteration'],
  [/^model/, 'The model'],
  [/^adapt\.maxDofs/, 'The most unknowns'],
  [/^adapt\.maxSteps/, 'The most steps'],
  [/^adapt\.tolerance/, 'The tolerance'],
  [/^adapt/, 'Adaptivity'],
  [/^solver\.degrees/, 'The degree by position'],
  [/^solver/, 'The solver'],
  [/^(scheme|estimator)/, 'The method'],
  [/^(parameters|sliders)/, 'The parameters'],
  [/^probes/, 'The probes'],
];

/** A field of the scenario, in the words of the page. */
export function nameOfField(field: string | null, { model, domain }: Scenario): string {
  if (field === null) return 'The computation failed';
  const [, region, id] = /^model\.(?:data|regions\.(.+))\.(\w+)(?:\[\d\])?$/.exec(field) ?? [];
  const datum = modelOf(model.id).data.find((declared) => declared.id === id);
  if (datum) return `${datum.label} ${datum.id}${region ? ` in ${region}` : ''}`;
  const part = /^model\.boundary\.(.+)\.\w+$/.exec(field)?.[1];
  if (part && part !== 'default') return `The condition on ${part}`;
  const [, list, index] = /^domain\.(holes|regions)\[(\d+)\]/.exec(field) ?? [];
  if (list === 'holes') return `Hole ${Number(index) + 1}`;
  if (list) return `The region “${domain.regions[Number(index)]?.name}”`;
  const site = /^model\.sites\[(\d+)\]/.exec(field)?.[1];
  if (site && model.sites?.[Number(site)]) return nameOfSite(model, Number(site));
  const parameter = /^parameters\.(.+)/.exec(field)?.[1];
  if (parameter) return `The parameter ${parameter}`;
  return names.find(([pattern]) => pattern.test(field))?.[1] ?? field;
}
