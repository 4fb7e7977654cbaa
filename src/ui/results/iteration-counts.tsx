import type { ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { Term } from '../controls/term';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { useView } from '../state/view';

/** The iterations of each step of a run, or nothing if it does not iterate. */
export const iterationPoints = (steps: Step[]): Series['points'] =>
  steps.flatMap(({ dofs, iterations }) => (iterations === undefined ? [] : [[dofs, iterations] as const]));

/** Beside a plot of convergence, the iterations that it cost. They come first if the view's `plot` says so. */
export function WithIterations({ series, children }: { series: Series[]; children: ReactNode }): ReactNode {
  const isFirst = useView(({ plot }) => plot?.split('.')[0] === 'iterations');
  const hasCurve = series.some(({ points }) => points.length > 1);
  const iterations = hasCurve && (
    <section className="stack convergence" aria-label="Iterations against unknowns">
      <h2>
        <Term
          label="Iterations against unknowns"
          help="Both axes are logarithmic. A level line is a solver that needs no more iterations on a finer mesh."
        />
      </h2>
      <Plot
        x={{ label: 'unknowns', scale: 'log' }}
        y={{ label: 'iterations', scale: 'log' }}
        series={series}
        isLow={!isFirst}
      />
    </section>
  );
  return (
    <>
      {isFirst && iterations}
      {children}
      {!isFirst && iterations}
    </>
  );
}
