import { useEffect } from 'react';
import { useStore } from 'zustand';
import type { Position } from '../playback/position';
import { usePlayback } from '../state/playback';
import { frameAt } from './frame-at';
import type { Runner } from './runner';

/** A time step is computed again from the start of its run, so the user must rest on it for this long first. */
const REST_MS = 400;

/** Tells a runner which frame is on screen, and returns whether that one is being computed again. */
export function useRecall(runner: Runner, position: Position): boolean {
  const index = Math.max(position.index, 0);
  const isInTime = useStore(runner.store, ({ scenario }) => scenario?.time !== undefined);
  const isDropped = useStore(runner.store, ({ frames }) => frameAt(frames, position) === null);
  const isLacking = usePlayback(({ playing }) => isDropped && !(isInTime && playing));
  useEffect(() => {
    if (!isInTime) return runner.show(index);
    runner.show(index, false);
    const timer = isLacking ? setTimeout(() => runner.show(index, true), REST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [runner, index, isInTime, isLacking]);
  return isLacking;
}
