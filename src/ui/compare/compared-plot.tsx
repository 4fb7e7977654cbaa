import { lazy, type ReactNode } from 'react';
import { normOf } from '../../core/models/registry';
import { formatBound } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { iterationPoints, WithIterations } from '../results/iteration-counts';
import './compare.css';
import { savingOf, stoppingPair } from './stopping';
import { choose, useCompared, type Compared } from './use-compared';

const ComparedHistories = lazy(() => import('./compared-histories'));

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

function countsOf(compared: Compared): Series {
  const { letter, label, colour, run, index } = compared;
  const onPick = (at: number): void => choose(compared, at);
  return { label: `${letter}: ${label}`, colour, points: iterationPoints(run.steps), marked: index, onPick };
}

function verdictOn([{ run: adaptive }, { run: classical }]: [Compared, Compared]): string {
  const runs = [adaptive, classical];
  if (runs.some(({ status }) => status !== 'finished'))
    return 'Once both runs are over, their iterations are compared here.';
  const isShort = runs.some(({ outcome, scenario, steps }) =>
    scenario!.time ? steps.at(-1)!.time! < scenario!.time.end : outcome?.stopped === 'failed',
  );
  return isShort
    ? 'A run has not reached its end, so the iterations do not compare.'
    : savingOf(adaptive.steps, classical.steps);
}

/** The estimates of all the runs. It stands in for the plot of the single run. */
export default function ComparedPlot(): ReactNode {
  const { runs, chosen, states } = useCompared();
  if (runs.length < 2) return null;
  // There is room for slope triangles above the highest curve and below the lowest.
  const last = ({ run }: Compared): number => run.steps.at(-1)?.estimate ?? 0;
  const ranked = runs.toSorted((a, b) => last(b) - last(a));
  const slopeOf = (one: Compared): Series['slope'] =>
    one === ranked[0] ? 'above' : one === ranked.at(-1) || one.isChosen ? 'below' : undefined;
  const norms = new Set(runs.map(({ scenario }) => normOf(scenario).label));
  const steady = runs.filter(({ scenario }) => !scenario.time);
  const pair = stoppingPair(runs);
  return (
    <>
      {pair && <output className="compared-saving">{verdictOn(pair)}</output>}
      {chosen.run.scenario?.time ? (
        <div className="compared-histories">
          <ComparedHistories states={states} usual={pair ? 'iterations.estimate' : 'estimate.unknowns'} />
        </div>
      ) : (
        <WithIterations series={steady.filter(({ scenario }) => scenario.nonlinear).map(countsOf)}>
          <section className="stack compared-plot" aria-label="Convergence of the runs">
            <h2>Convergence</h2>
            <Plot
              x={{ label: 'unknowns', scale: 'log' }}
              y={{ label: [...norms].join(', '), scale: 'log' }}
              series={steady.flatMap((one) => seriesOf(one, slopeOf(one)))}
            />
          </section>
        </WithIterations>
      )}
      <h2 className="compared-chosen">
        Run {chosen.letter}: {chosen.label}
      </h2>
    </>
  );
}
