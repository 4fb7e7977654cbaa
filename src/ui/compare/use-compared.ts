import { useMemo } from 'react';
import type { Scenario } from '../../core/scenario';
import { isInTime } from '../playback/time-position';
import { seriesColour } from '../results/colours';
import { nearestKept } from '../runs/frame-at';
import type { Run, Runner } from '../runs/runner';
import { useRuns } from '../runs/use-runs';
import { viewOf } from '../state/playback';
import { mainRunner, useOtherRuns, useShownIndex } from '../state/runs';
import { useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { chooseRun, useComparison } from './comparison';
import { labelsOf, letterOf } from './differences';
import { matchedIndex, matchingOf, type Matching } from './matching';

export interface Compared {
  place: number;
  letter: string;
  /** What sets it apart. */
  label: string;
  colour: string;
  scenario: Scenario;
  runner: Runner;
  run: Run;
  /** The step to show; −1 before the first. */
  index: number;
  isChosen: boolean;
}

/** All the runs, in their order on screen. Outside a comparison that is the main run alone. `states` changes only when a run does. */
export function useCompared(): { runs: Compared[]; chosen: Compared; matching: Matching; states: Run[] } {
  const scenario = useScenario((state) => state.scenario);
  const others = useOtherRuns();
  const chosenPlace = Math.min(
    useComparison(({ place }) => place),
    others.length,
  );
  const { entries, labels, matching } = useMemo(() => {
    const entries = others.toSpliced(chosenPlace, 0, { scenario, runner: mainRunner });
    const scenarios = entries.map((entry) => entry.scenario);
    return { entries, labels: labelsOf(scenarios), matching: matchingOf(scenarios) };
  }, [scenario, others, chosenPlace]);
  const states = useRuns(entries);
  const shown = useShownIndex();
  function indexIn({ steps, frames }: Run, isChosen: boolean): number {
    const index = matchedIndex(matching, states[chosenPlace].steps, shown, steps);
    // In time only the chosen run computes a dropped frame again.
    return isInTime(steps) && !isChosen ? nearestKept(frames, index) : index;
  }
  const runs = entries.map((entry, place) => ({
    ...entry,
    place,
    letter: letterOf(place),
    label: labels[place],
    colour: seriesColour(place),
    run: states[place],
    index: indexIn(states[place], place === chosenPlace),
    isChosen: place === chosenPlace,
  }));
  return { runs, chosen: runs[chosenPlace], matching, states };
}

/** Chooses a run, at the step that it shows unless another is given. */
export function choose({ place, run, index }: Compared, at = index): void {
  if (isInTime(run.steps)) setView(viewOf({ index: at, phase: 'solve' }, run.steps));
  else setView({ step: at < run.steps.length - 1 ? at + 1 : null });
  chooseRun(place);
}
