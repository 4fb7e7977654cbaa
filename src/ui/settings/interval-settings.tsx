import { lazy, Suspense, type ReactNode } from 'react';
import { countCells, type Interval } from '../../core/interval/strip';
import { withInterval } from '../../scenario/edit';
import { NumberRow } from '../controls/number-row';
import { edit, useScenario } from '../state/scenario';

const IntervalCurve = lazy(() => import('./interval-curve'));

const ends = [
  { label: 'Left end', symbol: 'a', help: 'Its boundary condition is that of the part “left”.' },
  { label: 'Right end', symbol: 'b', help: 'Its boundary condition is that of the part “right”.' },
];

export function IntervalSettings({ interval }: { interval: Interval }): ReactNode {
  const mesh = useScenario(({ scenario }) => scenario.mesh);
  return (
    <>
      <Suspense>
        <IntervalCurve />
      </Suspense>
      {ends.map((end, i) => (
        <NumberRow
          key={end.label}
          of={end}
          field="domain.interval"
          kind="signed"
          value={interval[i]}
          onChange={(x) => edit((scenario) => withInterval(scenario, interval.with(i, x) as Interval))}
        />
      ))}
      <NumberRow
        of={{ label: 'Cells', symbol: 'n', help: 'The run starts from this many equal cells.' }}
        field="mesh.nx"
        kind="count"
        value={countCells(interval, mesh)}
        onChange={(nx) =>
          edit((scenario) => ({ ...scenario, mesh: { kind: 'grid', nx, ny: 1 } }), { burst: 'mesh' })
        }
      />
      <p className="remark">
        The picture spreads each cell over two triangles of a strip. Draw on it, and the problem becomes
        two-dimensional.
      </p>
    </>
  );
}
