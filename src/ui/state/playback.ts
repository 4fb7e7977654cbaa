import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Step } from '../../core/frame';
import type { View } from '../../scenario/view';
import { hasPainted } from '../../view/painter';
import { clamp, move, type CountIterates, type Position } from '../playback/position';
import { clampInTime, indexAt, isInTime, moveInTime, timeOf } from '../playback/time-position';
import { nearestKept } from '../runs/frame-at';
import { indexOf, mainRunner, useRun } from './runs';
import { useScenario } from './scenario';
import { setView, useView } from './view';

type Unit = 'phase' | 'step';

const BEAT_MS: Record<Unit, number> = { phase: 1100, step: 400 };

/** At the speed 1, a run in time plays for this long. */
export const RUN_SECONDS = 8;
const TICK_MS = 33;
/** The clock waits this long for the page's first picture, or the start of the film would pass unseen. */
const PICTURE_MS = 4000;

export const usePlayback = create<{ playing: boolean; unit: Unit; speed: number }>(() => ({
  playing: false,
  unit: 'phase',
  speed: 1,
}));

let timer: ReturnType<typeof setTimeout> | undefined;
const allSteps = (): Step[] => mainRunner.store.getState().steps;
const count = (): number => allSteps().length;

const iteratesIn =
  (steps: Step[]): CountIterates =>
  (index) =>
    steps[index]?.iterates?.length ?? 0;
const countIterates: CountIterates = (index) => iteratesIn(allSteps())(index);

const nearest = (steps: Step[], wanted: Position): Position =>
  isInTime(steps) ? clampInTime(steps, wanted) : clamp(wanted, steps.length, iteratesIn(steps));

function positionIn(
  steps: Step[],
  view: Pick<View, 'step' | 'time' | 'phase' | 'attempt' | 'iterate'>,
): Position {
  const [attempt, iterate] = [view.attempt, view.iterate].map((place) =>
    place === null ? undefined : place - 1,
  );
  return nearest(steps, { index: indexOf(view, steps), phase: view.phase, attempt, iterate });
}

const position = (): Position => positionIn(allSteps(), useView.getState());
const beyond = (by: 1 | -1, unit: Unit): Position | null =>
  isInTime(allSteps())
    ? moveInTime(allSteps(), position(), by, unit)
    : move(position(), by, unit, count(), countIterates);

export function usePosition(): Position {
  const view = useView(
    useShallow(({ step, time, phase, attempt, iterate }) => ({ step, time, phase, attempt, iterate })),
  );
  return positionIn(
    useRun(({ steps }) => steps),
    view,
  );
}

/** A time step is named by its time, which keeps its meaning when the scenario is edited. */
export function viewOf({ index, phase, attempt, iterate }: Position, steps = allSteps()): Partial<View> {
  return {
    ...(isInTime(steps)
      ? { step: null, time: timeOf(steps[index]) }
      : { step: index + 1, time: null, phase }),
    attempt: attempt === undefined ? null : attempt + 1,
    iterate: iterate === undefined ? null : iterate + 1,
  };
}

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
  show(nearest(allSteps(), { ...position(), attempt: undefined, iterate: undefined, ...change }));
}

export function goBy(by: 1 | -1, unit: Unit): void {
  goTo(beyond(by, unit) ?? position());
}

/** To the step that holds this time, or to the nearest whose frame is kept. */
export function goToTime(time: number): void {
  goTo({ index: nearestKept(mainRunner.store.getState().frames, indexAt(allSteps(), time)) });
}

function followLast(): void {
  pause();
  setView({ step: null, time: null, attempt: null, iterate: null });
}

export function goToEnd(): void {
  followLast();
  // Without a time, a link would play.
  setView({ time: mainRunner.store.getState().scenario?.time?.end ?? null });
}

/** A step stays on screen for its share of the whole time. The clock waits for steps that are still being computed. */
function playInTime(): void {
  const { index } = position();
  const { step, time } = useView.getState();
  const isOver = index === count() - 1 && mainRunner.store.getState().status !== 'running';
  let now = isOver || (step === null && time === null) ? 0 : (allSteps()[index - 1]?.time ?? 0);
  const started = performance.now();
  let [ticked, shown] = [started, -1];

  function tick(): void {
    const { steps, frames, status, scenario } = mainRunner.store.getState();
    if (!scenario?.time) return followLast();
    const isSeen = hasPainted() || ticked - started > PICTURE_MS;
    const seconds = isSeen ? (performance.now() - ticked) / 1000 : 0;
    ticked = performance.now();
    const reached = steps.at(-1)!.time!;
    now = Math.min(reached, now + (seconds * usePlayback.getState().speed * scenario.time.end) / RUN_SECONDS);
    if (now === reached && status !== 'running') return followLast();
    const due = Math.max(shown, nearestKept(frames, indexAt(steps, now)));
    if (due !== shown) setView(viewOf({ index: (shown = due), phase: 'solve' }));
    timer = setTimeout(tick, TICK_MS);
  }
  pause();
  usePlayback.setState({ playing: true });
  tick();
}

/** A run in time plays by itself, unless the view names a place in it. */
export function playUnlessPlaced(): void {
  const { step, time, attempt, iterate } = useView.getState();
  const { steps, stale, status } = mainRunner.store.getState();
  if (!isInTime(steps) || stale || status === 'preview') return;
  const isFree = [step, time, attempt, iterate].every((place) => place === null);
  if (isFree && !matchMedia('(prefers-reduced-motion: reduce)').matches) playInTime();
}

/** At the end it starts over. It waits for steps that are still being computed. */
export function play(unit?: Unit): void {
  if (isInTime(allSteps())) return playInTime();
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
    else if (mainRunner.store.getState().status !== 'running') return followLast();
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
  const [to, from] = [now.scenario, before.scenario];
  if (to !== from && usePlayback.getState().playing) followLast();
  // A place in one model's time means nothing in another's, which opens on its solution.
  if ((to.time || from.time) && (to.model.id !== from.model.id || !to.time || !from.time)) {
    followLast();
    setView({ field: null, phase: 'solve' });
  }
});

mainRunner.store.subscribe(({ stale }, before) => {
  if (before.stale && !stale) playUnlessPlaced();
});
