import { create } from 'zustand';
import { modelOf, pick } from '../../core/models/registry';
import type { Site } from '../../core/scenario';
import { editSection, useScenario, type EditOptions } from '../state/scenario';

/** The kind of site that the next click on the picture places, and the index of the one last touched. */
export const useSites = create<{ placing: string | null; touched: number | null }>(() => ({
  placing: null,
  touched: null,
}));

const sites = (): Site[] => useScenario.getState().scenario.model.sites ?? [];

/** It has the data of the last site of its kind, which suit this domain better than the model's defaults. */
export function addSite(kind: string, at: Site['at']): void {
  const declared = pick(modelOf(useScenario.getState().scenario.model.id).sites ?? [], kind, 'model.sites');
  const data =
    sites().findLast((site) => site.kind === kind)?.data ??
    Object.fromEntries(declared.data.map((datum) => [datum.id, datum.default]));
  const isTaken = editSection('model', { sites: [...sites(), { kind, at, data }] });
  useSites.setState({ placing: null, touched: isTaken ? sites().length - 1 : null });
}

export function changeSite(index: number, change: Partial<Site>, options?: EditOptions): void {
  editSection('model', { sites: sites().with(index, { ...sites()[index], ...change }) }, options);
  useSites.setState({ touched: index });
}

export function removeSite(index: number): void {
  editSection('model', { sites: sites().toSpliced(index, 1) });
  useSites.setState({ touched: null });
}
