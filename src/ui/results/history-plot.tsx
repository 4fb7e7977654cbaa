import { useMemo, type ReactNode } from 'react';
import type { Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { formatBound, formatValue } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { goToTime } from '../state/playback';
import { useRun, useShownIndex } from '../state/runs';
import { againstTime, historiesOf, timeAxis } from './histories';

/** A run to plot. Among several, each has a letter and a colour. */
export interface Plotted {
  scenario: Scenario;
  steps: Step[];
  letter?: string;
  colour?: string;
}

/** With more steps, dots would run together. */
const MOST_DOTS = 40;

/** Among several runs, the colour tells the runs apart; or the quantities, if there are many, and later runs are dashed. */
function seriesOf({ scenario, steps, letter, colour }: Plotted, id: string, isFirst: boolean): Series[] {
  const quantities = historiesOf(scenario, steps[0]).find((history) => history.id === id)?.quantities ?? [];
  const isOne = quantities.filter(({ dashed }) => !dashed).length === 1;
  return quantities.map((quantity) => {
    const { points, gaps } = againstTime(steps, quantity);
    return {
      label: letter ? `${letter}: ${quantity.label}` : quantity.label,
      colour: (isOne && colour) || quantity.colour,
      points,
      gaps,
      format: quantity.isBound ? formatBound : (value) => formatValue(value, 5),
      dashed: quantity.dashed || (!isOne && !isFirst),
      plain: quantity.dashed || steps.length > MOST_DOTS,
      onPick: (k) => goToTime(points[k][0]),
    };
  });
}

/** One history of some runs, the first of which must have it. The list must keep its identity while they do. */
export function HistoryPlot({ runs, id }: { runs: Plotted[]; id: string }): ReactNode {
  const index = useShownIndex();
  const cursor = useRun(({ steps }) => steps[index]?.time);
  const plot = useMemo(
    () => ({
      x: timeAxis(runs.map(({ scenario }) => scenario)),
      y: historiesOf(runs[0].scenario, runs[0].steps[0]).find((history) => history.id === id)!.y,
      series: runs.flatMap((run, i) => seriesOf(run, id, i === 0)),
    }),
    [runs, id],
  );
  return <Plot {...plot} cursor={cursor} isLow />;
}
