import { RotateCw, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useRuns } from '../runs/use-runs';
import { mainRunner, uniformRunner, useOtherRuns, useRun } from '../state/runs';
import { useScenario } from '../state/scenario';
import { describeOutcome, describeProgress } from './captions';

function stop(): void {
  mainRunner.stop();
  uniformRunner.stop();
  for (const { runner } of useOtherRuns.getState()) runner.stop();
}

function restart(): void {
  mainRunner.ensure(useScenario.getState().scenario);
  for (const { runner, scenario } of useOtherRuns.getState()) runner.ensure(scenario);
}

/** What the numerics are doing, or why they are not. */
export function RunStatus(): ReactNode {
  const { status, progress, outcome, scenario, fault, steps, stale } = useRun((run) => run);
  const comparing = useStore(uniformRunner.store, (run) => run.status === 'running');
  const others = useRuns(useOtherRuns()).map((run) => run.status);
  const working = status === 'running' || comparing || others.includes('running');
  const text = {
    idle: '',
    running:
      scenario?.time && !stale
        ? `Computing: ${Math.floor((100 * steps.at(-1)!.time!) / scenario.time.end)} % of the time…`
        : describeProgress(progress),
    preview: 'First step only, until you let go.',
    finished: others.includes('running')
      ? 'Computing the other runs…'
      : comparing
        ? 'Refining uniformly, for the plot…'
        : outcome && scenario && describeOutcome(outcome, scenario),
    stopped: 'Stopped.',
    refused: '',
  }[status];
  const resumable =
    [status, ...others].includes('stopped') || (status === 'refused' && fault?.field === null);
  return (
    <div className="run-status">
      {working && <span className="spinner" />}
      <output aria-live={working ? 'off' : 'polite'}>{text}</output>
      {(working || resumable) && (
        <button type="button" className="button" onClick={working ? stop : restart}>
          {working ? <Square size={12} aria-hidden /> : <RotateCw size={13} aria-hidden />}
          {working ? 'Stop' : 'Run again'}
        </button>
      )}
    </div>
  );
}
