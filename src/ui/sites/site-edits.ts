import { modelOf, pick } from '../../core/models/registry';
import type { ModelSettings, Site } from '../../core/scenario';
import { editSection, useScenario, type EditOptions } from '../state/scenario';
import { nameOfSite } from './site-names';

const model = (): ModelSettings => useScenario.getState().scenario.model;
const sites = (): Site[] => model().sites ?? [];

/** It has the data of the last site of its kind, which suit this domain better than the defaults. Returns its name. */
export function addSite(kind: string, at: Site['at']): string | null {
  const declared = pick(modelOf(model().id).sites ?? [], kind, 'model.sites');
  const data =
    sites().findLast((site) => site.kind === kind)?.data ??
    Object.fromEntries(declared.data.map((datum) => [datum.id, datum.default]));
  const isTaken = editSection('model', { sites: [...sites(), { kind, at, data }] });
  return isTaken ? nameOfSite(model(), sites().length - 1) : null;
}

export function changeSite(index: number, change: Partial<Site>, options?: EditOptions): void {
  editSection('model', { sites: sites().with(index, { ...sites()[index], ...change }) }, options);
}

export function removeSite(index: number): void {
  editSection('model', { sites: sites().toSpliced(index, 1) });
}
