import { modelOf, pick } from '../../core/models/registry';
import type { ModelSettings } from '../../core/scenario';

/** “Well 2”: its kind, and its place among those of that kind. */
export function nameOfSite({ id, sites = [] }: ModelSettings, index: number): string {
  const { kind } = sites[index];
  const number = sites.slice(0, index + 1).filter((site) => site.kind === kind).length;
  return `${pick(modelOf(id).sites ?? [], kind, 'model.sites').label} ${number}`;
}
