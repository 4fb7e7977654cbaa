// The chosen run is the page's scenario, and the others live in the view's `compare`. This keeps them computed.
import { create } from 'zustand';
import { limits } from '../../core/limits';
import type { Scenario } from '../../core/scenario';
import { packScenario, unpackScenario } from '../../scenario/link';
import { sameData } from '../../view/arrays';
import { Runner } from '../runs/runner';
import { redrawn } from '../settings/redrawn';
import { faultOf } from '../state/fault';
import { pause } from '../state/playback';
import { mainRunner, useOtherRuns } from '../state/runs';
import { replaceScenario, useScenario } from '../state/scenario';
import { setView, useView } from '../state/view';

export const MOST_RUNS = limits.comparedRuns;
const FRAME_BYTES = 96e6;

type Others = ReturnType<typeof useOtherRuns.getState>;

interface Comparison {
  /** Where the chosen run stands among the others. */
  place: number;
  /** Whether a change of the drawing reaches all runs that have the same. */
  drawTogether: boolean;
  /** Why runs of the link are missing. */
  faults: string[];
}

export const useComparison = create<Comparison>(() => ({ place: 0, drawTogether: true, faults: [] }));

/** The value of `compare` that the other runs stand for. */
let packed: string | null = null;
/** By revision of the scenario, so that undo brings the other runs back too. */
const remembered = new Map<number, { compare: string | null; place: number }>();
let rearranging = false;

/** The title and the note belong to the whole comparison, and stay with the chosen run. */
const untitled = (scenario: Scenario): Scenario => ({ ...scenario, title: '', note: '' });

function runOf(scenario: Scenario): Others[number] {
  const runner = new Runner({ bytes: FRAME_BYTES });
  runner.start(scenario);
  return { scenario, runner };
}

function show(others: Others): void {
  for (const { runner } of useOtherRuns.getState())
    if (!others.some((other) => other.runner === runner)) runner.clear();
  useOtherRuns.setState(others, true);
}

function write(): void {
  const others = useOtherRuns.getState();
  packed = others.map(({ scenario }) => packScenario(untitled(scenario))).join('.') || null;
  setView({ compare: packed });
}

function read(): void {
  const { compare } = useView.getState();
  if (compare === packed) return;
  packed = compare;
  const parts = compare?.split('.').filter(Boolean) ?? [];
  const faults = parts.length < MOST_RUNS ? [] : [`Only the first ${MOST_RUNS} runs of the link are shown.`];
  const spare = new Set(useOtherRuns.getState());
  const others = parts.slice(0, MOST_RUNS - 1).flatMap((part, i) => {
    try {
      const scenario = unpackScenario(part);
      const known = [...spare].find((other) => sameData(untitled(other.scenario), untitled(scenario)));
      return known && spare.delete(known) ? [known] : [runOf(scenario)];
    } catch (error) {
      faults.push(`Run ${i + 2} of the link is left out: ${faultOf(error).reason}.`);
      return [];
    }
  });
  useComparison.setState({ place: 0, faults });
  show(others);
}

const remember = (revision: number): void =>
  void remembered.set(revision, { compare: packed, place: useComparison.getState().place });

/** One step to undo. */
function rearrange(others: Others, place: number, chosen?: Scenario): void {
  const { scenario, lesson, tried, revision } = useScenario.getState();
  remember(revision);
  useComparison.setState({ place, faults: [] });
  show(others);
  write();
  rearranging = true;
  replaceScenario(chosen ?? scenario, lesson, tried);
  rearranging = false;
}

export function addRun(scenario: Scenario): void {
  rearrange([...useOtherRuns.getState(), runOf(scenario)], useComparison.getState().place);
  setView({ tool: 'draw' });
}

/** Makes the run at this place the one that the settings edit. What has been computed is kept. */
export function chooseRun(to: number): void {
  const { place } = useComparison.getState();
  if (to === place) return;
  const { scenario } = useScenario.getState();
  const all = useOtherRuns.getState().toSpliced(place, 0, { scenario, runner: mainRunner });
  const { runner } = all[to];
  const chosen = { ...all[to].scenario, title: scenario.title, note: scenario.note };
  const [mine, theirs] = [mainRunner, runner].map(({ store }) => store.getState());
  pause();
  runner.adopt(mine.status === 'finished' ? { ...mine, scenario } : mine);
  mainRunner.adopt(theirs.status === 'finished' ? { ...theirs, scenario: chosen } : theirs);
  rearrange(all.with(place, { scenario, runner }).toSpliced(to, 1), to, chosen);
  mainRunner.ensure(chosen);
  runner.ensure(scenario);
}

/** Only a run that is not the chosen one can go. */
export function removeRun(at: number): void {
  const { place } = useComparison.getState();
  const others = useOtherRuns.getState().toSpliced(at > place ? at - 1 : at, 1);
  rearrange(others, at > place ? place : place - 1);
}

export const keepChosenOnly = (): void => rearrange([], 0);

/** What an edit of the drawing does to another run. A mesh or a model that was shared stays shared. */
function following(other: Scenario, before: Scenario, now: Scenario): Scenario {
  const moved = redrawn(other, now.domain);
  return {
    ...moved,
    mesh: sameData(other.mesh, before.mesh) ? now.mesh : moved.mesh,
    model: sameData(other.model, before.model) ? now.model : moved.model,
  };
}

useScenario.subscribe((now, before) => {
  if (rearranging) return;
  if (now.revision !== before.revision) {
    const known = remembered.get(now.revision);
    remember(before.revision);
    if (known) {
      setView({ compare: known.compare });
      return useComparison.setState({ place: Math.min(known.place, useOtherRuns.getState().length) });
    }
  }
  const [from, to] = [before.scenario, now.scenario];
  // An edit keeps the objects that it does not touch; a scenario from a link or a file shares none.
  const isRedrawn =
    to.domain !== from.domain && to.scheme === from.scheme && !sameData(to.domain, from.domain);
  const isReleased = before.transient && !now.transient;
  if (useOtherRuns.getState().length === 0 || !(isRedrawn || isReleased)) return;
  const others = useOtherRuns.getState().map(({ scenario: old, runner }) => {
    const follows = isRedrawn && useComparison.getState().drawTogether && sameData(old.domain, from.domain);
    const scenario = follows ? following(old, from, to) : old;
    if (!now.transient) runner.ensure(scenario);
    else if (follows) runner.preview(scenario);
    return { scenario, runner };
  });
  show(others);
  if (!now.transient) write();
});

useView.subscribe(read);
read();
