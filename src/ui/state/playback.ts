import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Step } from '../../core/frame';
import type { View } from '../../scenario/view';
import { clamp, move, type CountIterates, type Position } from '../playback/position';
import { indexOf, mainRunner, useRun } from './runs';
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

const iteratesIn =
  (steps: Step[]): CountIterates =>
  (index) =>
    steps[index]?.iterates?.length ?? 0;
const countIterates: CountIterates = (index) => iteratesIn(mainRunner.store.getState().steps)(index);

function positionIn(
  steps: Step[],
  { step, phase, iterate }: Pick<View, 'step' | 'phase' | 'iterate'>,
): Position {
  const wanted = {
    index: indexOf(step, steps.length),
    phase,
    iterate: iterate === null ? undefined : iterate - 1,
  };
  return clamp(wanted, steps.length, iteratesIn(steps));
}

const position = (): Position => positionIn(mainRunner.store.getState().steps, useView.getState());
const beyond = (by: 1 | -1, unit: Unit): Position | null =>
  move(position(), by, unit, count(), countIterates);

export function usePosition(): Position {
  const view = useView(useShallow(({ step, phase, iterate }) => ({ step, phase, iterate })));
  return positionIn(
    useRun(({ steps }) => steps),
    view,
  );
}

const viewOf = ({ index, phase, iterate }: Position): Partial<View> => ({
  step: index + 1,
  phase,
  iterate: iterate === undefined ? null : iterate + 1,
});

/** At the last step of a run that is over, the view goes back to following the last. */
function show(place: Position): void {
  const last = place.index >= count() - 1 && mainRunner.store.getState().status !== 'running';
  setView({ ...viewOf(place), ...(last && { step: null }) });
}

export function pause(): void {
  clearTimeout(timer);
  if (usePlayback.getState().playing) usePlayback.setState({ playing: false });
}

export function goTo(change: Partial<Position>): void {
  pause();
  show(clamp({ ...position(), iterate: undefined, ...change }, count(), countIterates));
}

export function goBy(by: 1 | -1, unit: Unit): void {
  goTo(beyond(by, unit) ?? position());
}

export function goToEnd(): void {
  pause();
  setView({ step: null, iterate: null });
}

/** At the end it starts over. It waits for steps that are still being computed. */
export function play(unit?: Unit): void {
  const beat = (): Unit => unit ?? usePlayback.getState().unit;
  const { step, iterate } = useView.getState();
  if ((step === null && iterate === null) || !beyond(1, beat()))
    setView({
      step: 1,
      iterate: null,
      ...(beat() === 'phase' && { phase: 'solve', iterate: countIterates(0) > 1 ? 1 : null }),
    });

  function advance(): void {
    const next = beyond(1, beat());
    if (next) setView(viewOf(next));
    else if (mainRunner.store.getState().status !== 'running') return goToEnd();
    timer = setTimeout(advance, BEAT_MS[next?.iterate === undefined ? beat() : 'step']);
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

/** Puts the pictures of the iterate on screen into its frame, so that whatever draws or saves a frame follows. */
function showIterate(): void {
  const { frames } = mainRunner.store.getState();
  const { index, iterate = -1 } = position();
  const shown = frames.map((frame, i) => {
    const pictures = frame?.iterates?.at(i === index ? iterate : -1);
    return frame && pictures && pictures.fields !== frame.fields ? { ...frame, ...pictures } : frame;
  });
  if (shown.some((frame, i) => frame !== frames[i])) mainRunner.store.setState({ frames: shown });
}
mainRunner.store.subscribe(showIterate);
useView.subscribe(showIterate);
