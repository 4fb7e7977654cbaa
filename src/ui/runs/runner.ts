import { createStore } from 'zustand/vanilla';
import type { Progress } from '../../../workers/numerics';
import type { Frame, Outcome, Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { faultOf, type Fault } from '../state/fault';
import { bytesOf, sharing, withinBudget } from './frame-budget';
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
/** In time, so many steps on each side of the shown one are kept, as far as a quarter of the budget allows. */
const NEIGHBOURS = 8;

/** One run at a time, as a store. Several runners work side by side, each in a worker of its own. */
export class Runner {
  readonly store = createStore<Run>(() => noRun);
  private readonly pictures: boolean;
  private readonly bytes: number;
  /** The store follows this, a little behind. */
  private run = noRun;
  /** The frames that have come since the store was last told. */
  private arrived: Frame[] = [];
  private timer?: ReturnType<typeof setTimeout>;
  private job = new AbortController();
  private recall = new AbortController();
  private previewing = false;
  private nextPreview: Scenario | null = null;
  private shown = 0;
  /** The indices of the frames that are being computed again. */
  private recalled: [number, number] | null = null;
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
    this.stopRecalling();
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

  /** Says which frame is on screen. It and its neighbours are kept, and computed again if `isLacking`. */
  show(index: number, isLacking = this.run.frames.slice(index, index + 2).includes(null)): void {
    this.shown = index;
    const { scenario, frames } = this.run;
    const { recalled } = this;
    if (isLacking && recalled && index >= recalled[0] && index <= recalled[1]) return;
    // The last frames of a recall are still worth having once the shown one is there.
    if (recalled && (isLacking || index < recalled[0] || index > recalled[1])) this.stopRecalling();
    if (!scenario || !isLacking) return;
    const [from, to] = (this.recalled = this.reach());
    const { signal } = (this.recall = new AbortController());
    streamFrames(scenario, {
      pictures: true,
      count: Math.min(to + 1, frames.length),
      signal,
      onFrame: (frame, at) => {
        if (this.run.scenario !== scenario || (scenario.time && at < from)) return;
        const all = this.run.frames;
        this.publish({ frames: this.keep(all.with(at, sharing(frame, all[at - 1] ?? all[0]))) });
      },
    })
      .catch((error) => signal.aborted || this.publish({ fault: faultOf(error) }))
      .finally(() => signal.aborted || (this.recalled = null));
  }

  private stopRecalling(): void {
    this.recall.abort();
    this.recalled = null;
  }

  /** The first and the last index of the frames that are kept with the shown one. */
  private reach(): [number, number] {
    const { shown, run } = this;
    if (!run.scenario?.time) return [shown, shown + 1];
    const each = Math.min(NEIGHBOURS, Math.floor(this.bytes / 8 / bytesOf(run.frames.slice(-1))));
    return [shown - each, shown + each];
  }

  private abandon(reason?: string): void {
    this.takeArrived();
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
    if (index > 0) {
      this.arrived.push(
        this.pictures ? sharing(frame, this.arrived.at(-1) ?? this.run.frames.at(-1)) : frame,
      );
      return this.publishSoon({});
    }
    this.stopRecalling();
    const frames = this.pictures ? [frame] : [];
    this.publish({ scenario, steps: [frame.step], frames, stale: false, fault: null });
  }

  /** The lists are copied once for each batch, and not for each of thousands of frames. */
  private takeArrived(): void {
    const { arrived, run } = this;
    if (arrived.length === 0) return;
    this.arrived = [];
    const steps = [...run.steps, ...arrived.map(({ step }) => step)];
    this.run = { ...run, steps, frames: this.pictures ? this.keep([...run.frames, ...arrived]) : [] };
  }

  private keep(frames: Run['frames']): Run['frames'] {
    const [from, to] = this.reach();
    return withinBudget(frames, this.bytes, (at) => (at >= from && at <= to) || at === frames.length - 1);
  }

  private publish(change: Partial<Run>): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.takeArrived();
    this.run = { ...this.run, ...change };
    this.store.setState(this.run);
  }

  private publishSoon(change: Partial<Run>): void {
    this.run = { ...this.run, ...change };
    this.timer ??= setTimeout(() => this.publish({}), PUBLISH_MS);
  }
}
