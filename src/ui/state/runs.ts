import { useMemo } from 'react';
import { create, useStore } from 'zustand';
import type { ModelDeclaration } from '../../core/models/declaration';
import { modelOf, normOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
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
export const indexOf = (step: number | null, count: number): number => Math.min(step ?? count, count) - 1;

export function useShownIndex(): number {
  const step = useView((view) => view.step);
  return useRun(({ steps }) => indexOf(step, steps.length));
}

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
  return (Object.keys(a) as (keyof Scenario)[]).every(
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
    if (status === 'finished' && scenario && !['uniform', 'none'].includes(scenario.adapt.marking))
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
