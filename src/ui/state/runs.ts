import { useMemo } from 'react';
import { create, useStore } from 'zustand';
import type { Step } from '../../core/frame';
import type { ModelDeclaration } from '../../core/models/declaration';
import { modelOf, normOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import type { View } from '../../scenario/view';
import { indexAt, isInTime } from '../playback/time-position';
import { Runner, type Run } from '../runs/runner';
import { liesIn, type Fault } from './fault';
import { useScenario } from './scenario';
import { useView } from './view';

export const mainRunner = new Runner();
/** The same problem under uniform refinement, for the plot. */
export const uniformRunner = new Runner({ pictures: false });
/** The runs that a comparison shows beside the main one. */
export const useOtherRuns = create<{ scenario: Scenario; runner: Runner }[]>(() => []);

export const useRun = <Part>(select: (run: Run) => Part): Part => useStore(mainRunner.store, select);

/** The place in `steps` of a view's step, or of the last while that step is not there. −1 before the first. */
export function indexOf({ step, time }: Pick<View, 'step' | 'time'>, steps: Step[]): number {
  if (step === null && time !== null && isInTime(steps)) return indexAt(steps, time);
  return Math.min(step ?? steps.length, steps.length) - 1;
}

export function useShownIndex(): number {
  const step = useView((view) => view.step);
  const time = useView((view) => view.time);
  return useRun(({ steps }) => indexOf({ step, time }, steps));
}

/** Whether the steps on screen are time steps. */
export const useInTime = (): boolean => useRun(({ steps }) => isInTime(steps));

/** The model of the steps on screen, which lags behind the scenario's while that is faulty. */
export function useShownModel(): ModelDeclaration {
  const edited = useScenario(({ scenario }) => scenario.model.id);
  const model = modelOf(useRun(({ scenario }) => scenario?.model.id) ?? edited);
  const norm = useRun(({ scenario }) => scenario && normOf(scenario)) ?? model.norm;
  return useMemo(() => ({ ...model, norm }), [model, norm]);
}

export function useFault(): Fault | null {
  const ofRun = useRun(({ fault }) => fault);
  return useScenario(({ refusal }) => refusal) ?? ofRun;
}

/** The fault, if it lies in this field of the scenario or in a part of it. */
export function useFaultIn(field: string): Fault | null {
  const ofRun = useRun(({ fault }) => (liesIn(fault, field) ? fault : null));
  return useScenario(({ refusal }) => (liesIn(refusal, field) ? refusal : null)) ?? ofRun;
}

/** Whether what is on screen answers something else than was last asked, with no answer on its way. */
export function useStale(): boolean {
  const refused = useScenario(({ refusal }) => refusal !== null);
  const behind = useRun(({ stale, status, fault }) => stale && (status === 'stopped' || fault !== null));
  return useRun(({ steps }) => steps.length > 0) && (refused || behind);
}

const presentational: (keyof Scenario)[] = ['title', 'note', 'sliders'];

function sameProblem(a: Scenario, b: Scenario): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Scenario)[]).every(
    (key) => a[key] === b[key] || presentational.includes(key),
  );
}

/** From now on every change of the scenario recomputes. */
export function keepRunning(): void {
  mainRunner.store.subscribe(({ status, scenario, stale }, before) => {
    const isAnother = scenario !== before.scenario || (!stale && before.stale);
    if (isAnother) uniformRunner.clear();
    if (status === before.status && !isAnother) return;
    // It waits its turn, so that the run which the user watches has the machine to itself.
    if (status !== 'finished' || !scenario || scenario.time) return;
    if (!['uniform', 'none'].includes(scenario.adapt.marking))
      uniformRunner.start({ ...scenario, adapt: { ...scenario.adapt, marking: 'uniform', marks: [] } });
  });

  function recompute(): void {
    const { scenario, transient } = useScenario.getState();
    if (uniformRunner.store.getState().status === 'running') uniformRunner.clear();
    if (transient) mainRunner.preview(scenario);
    else mainRunner.ensure(scenario);
  }
  useScenario.subscribe((now, before) => {
    if (now.transient !== before.transient || !sameProblem(now.scenario, before.scenario)) recompute();
  });
  recompute();
}
