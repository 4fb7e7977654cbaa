import { createStore } from 'zustand/vanilla';
import type { Progress } from '../../../workers/numerics';
import type { Frame, Outcome, Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { faultOf, type Fault } from '../state/fault';
import { withinBudget } from './frame-budget';
import { AT_ONCE } from './pool';
import { streamFrames } from './stream';

export interface Run {
  /** What the steps belong to. Until a new run has its first step, that is the run before. */
  scenario: Scenario | null;
  steps: Step[];
  /** Null where a frame was dropped to save memory; see `show`. */
  frames: (Frame | null)[];
  /** Whether the steps are those of an earlier run. */
  stale: boolean;
  /** `preview`: only the first step is wanted. `stopped`: by the user. `refused`: see `fault`. */
  status: 'idle' | 'running' | 'preview' | 'finished' | 'stopped' | 'refused';
  progress: Progress | null;
  outcome: Outcome | null;
  fault: Fault | null;
}

const noRun: Run = {
  scenario: null,
  steps: [],
  frames: [],
  stale: false,
  status: 'idle',
  progress: null,
  outcome: null,
  fault: null,
};

/** Frames that come faster than this are shown together. */
const PUBLISH_MS = 100;

/** One run at a time, as a store. Several runners work side by side, each in a worker of its own. */
export class Runner {
  readonly store = createStore<Run>(() => noRun);
  private readonly pictures: boolean;
  private readonly bytes: number;
  /** The store follows this, a little behind. */
  private run = noRun;
  private timer?: ReturnType<typeof setTimeout>;
  private job = new AbortController();
  private recall = new AbortController();
  private previewing = false;
  private nextPreview: Scenario | null = null;
  private shown = 0;
  /** The scenario whose whole run is here or on its way. */
  private asked: Scenario | null = null;

  /** Without pictures only the steps' numbers are kept. With them, frames are kept up to `bytes`. */
  constructor({ pictures = true, bytes = 256e6 } = {}) {
    this.pictures = pictures;
    this.bytes = bytes;
  }

  start(scenario: Scenario): void {
    this.abandon();
    this.asked = scenario;
    void this.compute(scenario, 'running');
  }

  /** Starts this scenario, unless that has been done. */
  ensure(scenario: Scenario): void {
    if (this.asked !== scenario) this.start(scenario);
  }

  /** Takes what another runner has computed. A run that was not finished must be started again. */
  adopt(run: Run): void {
    this.abandon();
    this.recall.abort();
    if (run.status === 'finished') this.asked = run.scenario;
    this.publish(run);
  }

  /** Computes the first step alone. The one in hand is finished, and then the latest that was asked for. */
  preview(scenario: Scenario): void {
    if (this.previewing) {
      this.nextPreview = scenario;
      return;
    }
    this.abandon();
    this.previewing = true;
    const { signal } = this.job;
    void this.compute(scenario, 'preview').then(() => {
      if (signal.aborted) return;
      this.previewing = false;
      if (this.nextPreview) this.preview(this.nextPreview);
    });
  }

  stop(): void {
    if (this.run.status !== 'running') return;
    this.abandon(AT_ONCE);
    this.publish({ status: 'stopped', progress: null, fault: null });
  }

  clear(): void {
    this.abandon();
    this.publish(noRun);
  }

  /** Says which frame is on screen. It and the next are kept, and computed again if they were dropped. */
  show(index: number): void {
    this.shown = index;
    this.recall.abort();
    const { scenario, frames } = this.run;
    if (!scenario || !frames.slice(index, index + 2).includes(null)) return;
    const { signal } = (this.recall = new AbortController());
    streamFrames(scenario, {
      pictures: true,
      count: Math.min(index + 2, frames.length),
      signal,
      onFrame: (frame, at) => {
        if (this.run.scenario === scenario)
          this.publish({ frames: this.keep(this.run.frames.with(at, frame)) });
      },
    }).catch((error) => signal.aborted || this.publish({ fault: faultOf(error) }));
  }

  private abandon(reason?: string): void {
    this.job.abort(reason);
    this.job = new AbortController();
    this.asked = null;
    this.previewing = false;
    this.nextPreview = null;
  }

  private async compute(scenario: Scenario, status: 'running' | 'preview'): Promise<void> {
    const { signal } = this.job;
    // The worker is asked first, so that it works while the page renders the new status.
    const streaming = streamFrames(scenario, {
      pictures: this.pictures,
      count: status === 'preview' ? 1 : Infinity,
      signal,
      onFrame: (frame, index) => this.receive(scenario, frame, index),
      // The last fault goes once this run has outlived a moment, so that its message does not flicker.
      onProgress:
        status === 'preview' ? undefined : (progress) => this.publishSoon({ progress, fault: null }),
    });
    this.publish({ status, stale: true, outcome: null, progress: null });
    try {
      const outcome = await streaming;
      if (!outcome || signal.aborted) return;
      if (this.run.stale) throw new Error(outcome.message ?? 'the run gave no step');
      this.publish({ status: 'finished', outcome, progress: null });
    } catch (error) {
      if (signal.aborted) return;
      this.asked = null;
      this.publish({ status: 'refused', fault: faultOf(error), progress: null });
    }
  }

  private receive(scenario: Scenario, frame: Frame, index: number): void {
    const steps = [...this.run.steps.slice(0, index), frame.step];
    const frames = this.pictures ? this.keep([...this.run.frames.slice(0, index), frame]) : [];
    if (index > 0) return this.publishSoon({ steps, frames });
    this.recall.abort();
    this.publish({ scenario, steps, frames, stale: false, fault: null });
  }

  private keep(frames: Run['frames']): Run['frames'] {
    return withinBudget(frames, this.bytes, [this.shown, this.shown + 1, frames.length - 1]);
  }

  private publish(change: Partial<Run>): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.run = { ...this.run, ...change };
    this.store.setState(this.run);
  }

  private publishSoon(change: Partial<Run>): void {
    this.run = { ...this.run, ...change };
    this.timer ??= setTimeout(() => this.publish({}), PUBLISH_MS);
  }
}
