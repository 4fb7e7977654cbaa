import { useMemo, type ReactNode } from 'react';
import { ChosenPlots } from '../results/time-plots';
import { seriesColour } from '../results/colours';
import type { Run } from '../runs/runner';
import { letterOf } from './differences';

/** The runs in time among these, against time. The list must keep its identity while they do. */
export default function ComparedHistories({ states, usual }: { states: Run[]; usual: string }): ReactNode {
  const runs = useMemo(
    () =>
      states.flatMap(({ scenario, steps }, place) =>
        scenario?.time ? [{ scenario, steps, letter: letterOf(place), colour: seriesColour(place) }] : [],
      ),
    [states],
  );
  return runs.length > 0 && <ChosenPlots runs={runs} usual={usual} />;
}
