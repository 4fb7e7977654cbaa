import type { ReactNode } from 'react';
import { normOf } from '../../core/models/registry';
import { formatBound } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import './compare.css';
import { choose, useCompared, type Compared } from './use-compared';

function seriesOf(compared: Compared, slope: Series['slope']): Series[] {
  const { letter, label, colour, run, index } = compared;
  return [
    {
      label: `${letter}: ${label}`,
      colour,
      points: run.steps.map(({ dofs, estimate }) => [dofs, estimate]),
      format: formatBound,
      marked: index,
      slope,
      onPick: (at) => choose(compared, at),
    },
    {
      label: `${letter}: true error`,
      colour,
      points: run.steps.flatMap(({ dofs, error }) => (error === null ? [] : [[dofs, error] as const])),
      dashed: true,
      plain: true,
    },
  ];
}

/** The estimates of all the runs. It stands in for the plot of the single run. */
export default function ComparedPlot(): ReactNode {
  const { runs, chosen } = useCompared();
  if (runs.length < 2) return null;
  // There is room for slope triangles above the highest curve and below the lowest.
  const last = ({ run }: Compared): number => run.steps.at(-1)?.estimate ?? 0;
  const ranked = runs.toSorted((a, b) => last(b) - last(a));
  const slopeOf = (one: Compared): Series['slope'] =>
    one === ranked[0] ? 'above' : one === ranked.at(-1) || one.isChosen ? 'below' : undefined;
  const norms = new Set(runs.map(({ scenario }) => normOf(scenario).label));
  return (
    <>
      <section className="stack compared-plot" aria-label="Convergence of the runs">
        <h2>Convergence</h2>
        <Plot
          x={{ label: 'unknowns', scale: 'log' }}
          y={{ label: [...norms].join(', '), scale: 'log' }}
          series={runs.flatMap((one) => seriesOf(one, slopeOf(one)))}
        />
      </section>
      <h2 className="compared-chosen">
        Run {chosen.letter}: {chosen.label}
      </h2>
    </>
  );
}
