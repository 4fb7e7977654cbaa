import { create } from 'zustand';
import { clamp, move, type Position } from '../playback/position';
import { indexOf, mainRunner, useRun, useShownIndex } from './runs';
import { useScenario } from './scenario';
import { setView, useView } from './view';

type Unit = 'phase' | 'step';

const BEAT_MS: Record<Unit, number> = { phase: 1100, step: 400 };

export const usePlayback = create<{ playing: boolean; unit: Unit }>(() => ({
  playing: false,
  unit: 'phase',
}));

let timer: ReturnType<typeof setTimeout> | undefined;
const count = (): number => mainRunner.store.getState().steps.length;

function position(): Position {
  const { step, phase } = useView.getState();
  return clamp({ index: indexOf(step, count()), phase }, count());
}

export function usePosition(): Position {
  const phase = useView((view) => view.phase);
  return clamp(
    { index: useShownIndex(), phase },
    useRun(({ steps }) => steps.length),
  );
}

/** At the last step of a run that is over, the view goes back to following the last. */
function show({ index, phase }: Position): void {
  const last = index >= count() - 1 && mainRunner.store.getState().status !== 'running';
  setView({ step: last ? null : index + 1, phase });
}

export function pause(): void {
  clearTimeout(timer);
  if (usePlayback.getState().playing) usePlayback.setState({ playing: false });
}

export function goTo(change: Partial<Position>): void {
  pause();
  show(clamp({ ...position(), ...change }, count()));
}

export function goBy(by: 1 | -1, unit: Unit): void {
  goTo(move(position(), by, unit, count()) ?? {});
}

export function goToEnd(): void {
  pause();
  setView({ step: null });
}

/** At the end it starts over. It waits for steps that are still being computed. */
export function play(unit?: Unit): void {
  const beat = (): Unit => unit ?? usePlayback.getState().unit;
  const { step } = useView.getState();
  if (step === null || !move(position(), 1, beat(), count()))
    setView({ step: 1, ...(beat() === 'phase' && { phase: 'solve' }) });

  function advance(): void {
    const next = move(position(), 1, beat(), count());
    if (next) setView({ step: next.index + 1, phase: next.phase });
    else if (mainRunner.store.getState().status !== 'running') return goToEnd();
    timer = setTimeout(advance, BEAT_MS[beat()]);
  }
  pause();
  usePlayback.setState({ playing: true });
  timer = setTimeout(advance, BEAT_MS[beat()]);
}

export function togglePlay(): void {
  if (usePlayback.getState().playing) pause();
  else play();
}

// Whoever edits wants the result, not the rest of the film.
useScenario.subscribe((now, before) => {
  if (now.scenario !== before.scenario && usePlayback.getState().playing) goToEnd();
});
