// What can be plotted against time, from a model's declaration and the steps of a run.
import type { Step } from '../../core/frame';
import { formatPoint } from '../../core/input-error';
import { modelOf, normOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { withMinus, withUnit } from '../maths/numbers';
import { timeUnitOf } from '../playback/time-words';
import type { Axis, PlotPoint } from '../plot/series';
import { componentColour, seriesColour } from './colours';
import { keysOf } from './readings';

export interface Quantity {
  label: string;
  colour: string;
  dashed?: boolean;
  isBound?: boolean;
  of(step: Step): number | null | undefined;
}

export interface History {
  /** Links hold it. */
  id: string;
  label: string;
  help: string;
  y: Axis;
  quantities: Quantity[];
}

/** A part this far below the greatest of its step says nothing more, and would squeeze the rest of the plot. */
const NEGLIGIBLE = 1e-6;

function partOf({ parts = {}, length }: Step, id: string): number | null {
  const isSeen = parts[id] > NEGLIGIBLE * Math.max(...Object.values(parts));
  return isSeen ? parts[id] / Math.sqrt(length!) : null;
}

const single = (label: string, of: Quantity['of']): Quantity[] => [{ label, colour: 'var(--accent)', of }];

/** Those that the run has, as far as one of its steps tells. */
export function historiesOf(scenario: Scenario, step: Step): History[] {
  const model = modelOf(scenario.model.id);
  const probed = model.probed?.(scenario.model, step) ?? 'solution';
  const solution = model.fields.find(({ id }) => id === probed);
  const all: (History | false)[] = [
    step.parts !== undefined && {
      id: 'parts',
      label: 'Parts of the estimate',
      help: 'What each source of error adds in each step, over the root of the step’s length $\\tau$, so that long and short steps compare. The largest is the one worth reducing.',
      y: { label: 'part of a step / √length', scale: 'log' },
      quantities: model.components.map(({ id, label }) => ({
        label: label.toLowerCase(),
        colour: componentColour(model, id),
        of: (each) => partOf(each, id),
      })),
    },
    {
      id: 'estimate',
      label: step.error === null ? 'Estimate so far' : 'Estimate and error so far',
      help: 'At each time $t$ the estimate covers all of $(0,t)$, and not that moment alone.',
      y: { label: `over (0, t): ${normOf(scenario).label}`, scale: 'linear', spans: [0] },
      quantities: [
        { label: 'estimate', colour: 'var(--accent)', isBound: true, of: ({ estimate }) => estimate },
        { label: 'true error', colour: 'var(--ink)', dashed: true, of: ({ error }) => error },
      ],
    },
    {
      id: 'length',
      label: 'Step length',
      help: 'A step is halved where its error in time is too large or its iteration diverges, and doubled where it can afford that.',
      y: { label: withUnit('length of the step', timeUnitOf(scenario)), scale: 'log' },
      quantities: single('length', ({ length }) => length),
    },
    {
      id: 'unknowns',
      label: 'Unknowns',
      help: 'The mesh is refined where the error is, and coarsened again where it has passed.',
      y: { label: 'unknowns', scale: 'linear', spans: [0] },
      quantities: single('unknowns', ({ dofs }) => dofs),
    },
    step.iterations !== undefined && {
      id: 'iterations',
      label: 'Iterations per step',
      help: 'The iterations of the solve that was accepted.',
      y: { label: 'iterations', scale: 'linear', spans: [0] },
      quantities: single('iterations', ({ iterations }) => iterations),
    },
    ...(model.readings ?? []).map((reading): History | false => {
      const { id, label, help, unit } = reading;
      const quantities = keysOf(reading, scenario.model, step).map(({ key, site }, i): Quantity => ({
        label: site ?? label,
        colour: seriesColour(i),
        of: ({ readings }) => readings?.[key],
      }));
      const y: Axis = { label: withUnit(label, unit), scale: 'linear' };
      return quantities.length > 0 && { id: `reading-${id}`, label, help, y, quantities };
    }),
    scenario.probes.length > 0 && {
      id: 'probes',
      label: 'Probes',
      help: 'The computed solution at each probe. The estimate says nothing of the error at a point.',
      y: { label: withUnit(solution?.label ?? 'solution', solution?.unit), scale: 'linear' },
      quantities: scenario.probes.map((probe, i) => ({
        label: `at ${withMinus(formatPoint(...probe))}`,
        colour: seriesColour(i),
        of: ({ probes }) => probes[i],
      })),
    },
  ];
  return all.filter((history) => history !== false);
}

/** The curve has a gap wherever steps have no value. */
export function againstTime(steps: Step[], { of }: Quantity): { points: PlotPoint[]; gaps: number[] } {
  const points: PlotPoint[] = [];
  const gaps: number[] = [];
  for (const step of steps) {
    const value = of(step);
    if (typeof value === 'number') points.push([step.time!, value]);
    else if (gaps.at(-1) !== points.length) gaps.push(points.length);
  }
  return { points, gaps };
}

/** It spans the whole run from the start, so that the curves grow into it. */
export const timeAxis = (scenarios: Scenario[]): Axis => ({
  label: withUnit('time', timeUnitOf(scenarios[0])),
  scale: 'linear',
  spans: [0, ...scenarios.map(({ time }) => time?.end ?? 0)],
});

/** In a view's `plot`: the estimators against the iterations of the step shown. */
export const ITERATES = 'iterates';

/** The ids of the two plots: those that the view asks for, and then what is most telling of this run. */
export function chosenPlots(asked: string | null, offered: string[], { adapt }: Scenario): string[] {
  const readings = offered.filter((id) => id.startsWith('reading-'));
  const usual = [
    'parts',
    'probes',
    ...readings,
    adapt.marking === 'none' ? 'estimate' : 'unknowns',
    'estimate',
    'length',
  ];
  const isOffered = (id: string): boolean => offered.includes(id);
  const named = asked?.split('.').filter(isOffered) ?? [];
  return [...named, ...usual.filter((id) => isOffered(id) && !named.includes(id))].slice(0, 2);
}
