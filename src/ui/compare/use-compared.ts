import { useMemo } from 'react';
import type { Scenario } from '../../core/scenario';
import { seriesColour } from '../results/colours';
import type { Run, Runner } from '../runs/runner';
import { useRuns } from '../runs/use-runs';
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

/** All the runs, in their order on screen. Outside a comparison that is the main run alone. */
export function useCompared(): { runs: Compared[]; chosen: Compared; matching: Matching } {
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
  const runs = entries.map((entry, place) => ({
    ...entry,
    place,
    letter: letterOf(place),
    label: labels[place],
    colour: seriesColour(place),
    run: states[place],
    index: matchedIndex(matching, states[chosenPlace].steps, shown, states[place].steps),
    isChosen: place === chosenPlace,
  }));
  return { runs, chosen: runs[chosenPlace], matching };
}

/** Chooses a run, at the step that it shows unless another is given. */
export function choose({ place, run, index }: Compared, at = index): void {
  setView({ step: at < run.steps.length - 1 ? at + 1 : null });
  chooseRun(place);
}
