// What can be placed and moved on the picture: a model's sites, and in time the probes.
import { create } from 'zustand';
import { modelOf } from '../../core/models/registry';
import type { Point, Scenario } from '../../core/scenario';
import { seriesColour } from '../results/colours';
import { isInUse } from '../settings/in-use';
import { edit, type EditOptions } from '../state/scenario';
import { setView } from '../state/view';
import { addSite, changeSite, removeSite } from './site-edits';
import { nameOfSite } from './site-names';

export interface Marker {
  name: string;
  at: Point;
  colour: string;
  isProbe?: boolean;
  move(to: Point, options?: EditOptions): void;
  remove(): void;
}

/** What a click on the picture places. */
export interface Placeable {
  label: string;
  add(at: Point): void;
}

/** The label of what the next click places, and the name of the marker last touched. */
export const useMarkers = create<{ placing: string | null; touched: string | null }>(() => ({
  placing: null,
  touched: null,
}));

export const PROBE = 'Probe';

export function togglePlacing(label: string): void {
  useMarkers.setState(({ placing }) => ({ placing: placing === label ? null : label }));
  // One cannot point at a surface.
  setView({ tool: 'draw', surface: false });
}

function editProbes(change: (probes: Point[]) => Point[], options?: EditOptions): void {
  edit((scenario) => ({ ...scenario, probes: change(scenario.probes) }), options);
}

export function placeablesOf({ model, time }: Scenario): Placeable[] {
  const sites = (modelOf(model.id).sites ?? []).map(({ id, label }): Placeable => ({
    label,
    add: (at) => useMarkers.setState({ touched: addSite(id, at) }),
  }));
  return time ? [...sites, { label: PROBE, add: (at) => editProbes((probes) => [...probes, at]) }] : sites;
}

/** A probe has the colour of its curve. */
export function markersOf({ model, time, probes }: Scenario): Marker[] {
  const kinds = modelOf(model.id).sites ?? [];
  return [
    ...(time ? probes : []).map((at, index): Marker => ({
      name: `${PROBE} ${index + 1}`,
      at,
      colour: seriesColour(index),
      isProbe: true,
      move: (to, options) => editProbes((all) => all.with(index, to), options),
      remove: () => editProbes((all) => all.toSpliced(index, 1)),
    })),
    ...(model.sites ?? []).flatMap(({ kind, at }, index): Marker | [] => {
      const place = kinds.findIndex(({ id }) => id === kind);
      if (!isInUse(kinds[place], model)) return [];
      return {
        name: nameOfSite(model, index),
        at,
        colour: seriesColour(1 + place),
        move: (to, options) => changeSite(index, { at: to }, options),
        remove: () => removeSite(index),
      };
    }),
  ];
}
