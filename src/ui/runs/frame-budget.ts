import { buffersOf } from '../../../workers/transfer';
import type { Frame } from '../../core/frame';

const sizes = new WeakMap<Frame, number>();

function bytesOf(frame: Frame): number {
  if (!sizes.has(frame))
    sizes.set(
      frame,
      [...buffersOf(frame)].reduce((sum, buffer) => sum + buffer.byteLength, 0),
    );
  return sizes.get(frame)!;
}

/** Drops the earliest frames, which are the quickest to compute again, until the rest fit. */
export function withinBudget(frames: (Frame | null)[], bytes: number, spared: number[]): (Frame | null)[] {
  let excess = frames.reduce((sum, frame) => sum + (frame ? bytesOf(frame) : 0), -bytes);
  return frames.map((frame, index) => {
    if (!frame || excess <= 0 || spared.includes(index)) return frame;
    excess -= bytesOf(frame);
    return null;
  });
}
