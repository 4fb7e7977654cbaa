// How the frames of a run are kept within so many bytes.
import { buffersOf } from '../../../workers/transfer';
import type { Frame } from '../../core/frame';

type Frames = (Frame | null)[];

const buffers = new WeakMap<Frame, ArrayBuffer[]>();
const stripped = new WeakSet<Frame>();

/** Whether it has lost the pictures of its attempts and iterates. */
export const isStripped = (frame: Frame): boolean => stripped.has(frame);

function buffersIn(frame: Frame): ArrayBuffer[] {
  if (!buffers.has(frame)) buffers.set(frame, [...buffersOf({ ...frame, step: null })]);
  return buffers.get(frame)!;
}

/** Counts each buffer once, however many frames share it. */
class Ledger {
  bytes = 0;
  private readonly holders = new Map<ArrayBuffer, number>();

  constructor(frames: Frames) {
    for (const frame of frames) if (frame) this.count(frame, 1);
  }

  count(frame: Frame, by: 1 | -1): void {
    for (const buffer of buffersIn(frame)) {
      const before = this.holders.get(buffer) ?? 0;
      this.holders.set(buffer, before + by);
      if (before === 0 || before + by === 0) this.bytes += by * buffer.byteLength;
    }
  }
}

export const bytesOf = (frames: Frames): number => new Ledger(frames).bytes;

/** The same data, in which each array that has not changed is the earlier one itself. */
function shared<Data>(data: Data, before: unknown): Data {
  if (typeof data !== 'object' || !data || typeof before !== 'object' || !before) return data;
  if (data instanceof Float64Array || data instanceof Int32Array) {
    const old = before as typeof data;
    if (old.constructor !== data.constructor || old.length !== data.length) return data;
    for (let i = 0; i < data.length; i++) if (data[i] !== old[i]) return data;
    return old;
  }
  if (Array.isArray(data) || ArrayBuffer.isView(data)) return data;
  const entries = Object.entries(data).map(([key, value]) => [key, shared(value, Reflect.get(before, key))]);
  return Object.fromEntries(entries) as Data;
}

/** In time the mesh often stays as it is, and so does a steady flow. */
export function sharing(frame: Frame, before: Frame | null | undefined): Frame {
  return before && frame.step.time !== undefined ? shared(frame, { ...before, step: null }) : frame;
}

/** The frame between the two that lie closest in time; −1 if none may go. The first and the last stay. */
function mostCrowded(frames: Frames, mayGo: (index: number) => boolean): number {
  let [found, least, before, middle] = [-1, Infinity, -1, -1];
  frames.forEach((frame, after) => {
    if (!frame) return;
    const gap = before < 0 || !mayGo(middle) ? Infinity : frame.step.time! - frames[before]!.step.time!;
    if (gap < least) [found, least] = [middle, gap];
    [before, middle] = [middle, after];
  });
  return found;
}

/**
 * A steady run drops its earliest frames, which are the quickest to compute again. A run in time must stay playable:
 * it gives up the pictures inside its steps, the earliest first, and then thins its frames evenly in time.
 */
export function withinBudget(frames: Frames, bytes: number, isSpared: (index: number) => boolean): Frames {
  const ledger = new Ledger(frames);
  if (ledger.bytes <= bytes) return frames;
  const kept = [...frames];
  function replace(index: number, by: Frame | null): void {
    ledger.count(kept[index]!, -1);
    if (by) ledger.count(by, 1);
    kept[index] = by;
  }
  const isInTime = frames.at(-1)?.step.time !== undefined;
  frames.forEach((frame, index) => {
    if (!frame || ledger.bytes <= bytes || isSpared(index)) return;
    if (!isInTime) return replace(index, null);
    if (!frame.attempts?.length && !frame.iterates?.length) return;
    const lean = { ...frame, attempts: undefined, iterates: undefined };
    stripped.add(lean);
    replace(index, lean);
  });
  if (!isInTime) return kept;
  while (ledger.bytes > bytes) {
    const index = mostCrowded(kept, (at) => !isSpared(at));
    if (index < 0) break;
    replace(index, null);
  }
  return kept;
}
