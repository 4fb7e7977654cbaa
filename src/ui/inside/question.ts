import type { Remote } from 'comlink';
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Numerics } from '../../../workers/numerics';
import type { Frame } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { frameAt } from '../runs/frame-at';
import { inWorker } from '../runs/pool';
import { asSentence, faultOf } from '../state/fault';
import { usePosition } from '../state/playback';
import { useRun } from '../state/runs';
import { useView } from '../state/view';

export interface Subject {
  scenario: Scenario;
  frame: Frame;
}

/** The step on screen, unless the run is about to replace it. The tools for time steps need no worker, and keep up. */
export function useSubject(): Subject | null {
  const position = usePosition();
  const step = useView((view) => view.step);
  const scenario = useRun((run) => run.scenario);
  const frame = useRun(({ frames }) => frameAt(frames, position));
  const isPassing = useRun(
    ({ status }) =>
      status === 'preview' || (status === 'running' && !scenario?.time && step !== position.index + 1),
  );
  return scenario && frame && !isPassing ? { scenario, frame } : null;
}

export interface Answer<Value> {
  value: Value | null;
  /** The last value for this step, though it may answer an earlier detail. */
  latest: Value | null;
  failure: string | null;
}

/**
 * A hook that asks a worker about the step on screen; with a null detail it asks nothing. All who use it at once
 * must give the same detail, and share one answer.
 */
export function question<Detail, Value>(
  ask: (numerics: Remote<Numerics>, subject: Subject, detail: Detail) => Promise<Value>,
): (detail: Detail | null) => Answer<Value> {
  const useLast = create<{ frame?: Frame; key?: string; value?: Value; failure?: string }>(() => ({}));
  let pending: { frame: Frame; key: string; job: AbortController; askers: number } | null = null;

  function join(subject: Subject, key: string): () => void {
    const { frame } = subject;
    if (pending?.frame !== frame || pending.key !== key || pending.job.signal.aborted) {
      const job = new AbortController();
      const settle = (outcome: { value: Value } | { failure: string }): void => {
        if (!job.signal.aborted) useLast.setState({ frame, key, ...outcome }, true);
      };
      pending = { frame, key, job, askers: 0 };
      inWorker((numerics) => ask(numerics, subject, JSON.parse(key) as Detail), job.signal).then(
        (value) => settle({ value }),
        (error) => settle({ failure: asSentence(faultOf(error).reason) }),
      );
    }
    const joined = pending;
    joined.askers++;
    return () => void (--joined.askers === 0 && joined.job.abort());
  }

  return function useAnswer(detail) {
    const { scenario, frame } = useSubject() ?? {};
    const last = useLast();
    const key = detail === null ? null : JSON.stringify(detail);
    const isAboutStep = key !== null && frame !== undefined && last.frame === frame;
    const isAnswered = isAboutStep && last.key === key;
    useEffect(
      () => (scenario && frame && key !== null && !isAnswered ? join({ scenario, frame }, key) : undefined),
      [scenario, frame, key, isAnswered],
    );
    return {
      value: (isAnswered ? last.value : null) ?? null,
      latest: (isAboutStep ? last.value : null) ?? null,
      failure: (isAnswered ? last.failure : null) ?? null,
    };
  };
}
