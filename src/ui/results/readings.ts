import type { Step } from '../../core/frame';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { ModelSettings } from '../../core/scenario';
import { nameOfSite } from '../sites/site-names';

type Reading = NonNullable<ModelDeclaration['readings']>[number];

/** The keys under which a step has a reading, each with the name of its site if the reading is by site. */
export function keysOf(
  { id, perSite }: Reading,
  model: ModelSettings,
  { readings = {} }: Step,
): { key: string; site?: string }[] {
  const all = perSite
    ? (model.sites ?? []).map((_, index) => ({ key: `${id}-${index}`, site: nameOfSite(model, index) }))
    : [{ key: id }];
  return all.filter(({ key }) => key in readings);
}
