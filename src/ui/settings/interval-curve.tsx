import { useMemo, type ReactNode } from 'react';
import { Program } from '../../core/formula/program';
import { scopeOf } from '../../core/formula/scope';
import { profile } from '../../core/inspect/cut';
import { intervalOf } from '../../core/interval/strip';
import type { Point, Scenario } from '../../core/scenario';
import { formatNumber, withUnit } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { framesAt } from '../runs/frame-at';
import { pictureOf } from '../stage/picture-of';
import { useLock, useShownField } from '../stage/shown-field';
import { usePosition } from '../state/playback';
import { useRun } from '../state/runs';

const SAMPLES = 600;
const format = (value: number): string => formatNumber(value, 5);

/** At equal steps, and at the points of the computed curve, which crowd into layers. */
function exactCurve({ parameters, model, domain }: Scenario, computed: Point[], time = 0): Series {
  const [a, b] = domain.interval!;
  const even = Array.from({ length: SAMPLES + 1 }, (_, i) => a + ((b - a) * i) / SAMPLES);
  const xs = [...even, ...computed.map(([x]) => x)].sort((x, y) => x - y);
  const exact = new Program([scopeOf(parameters)(model.exact!, 'model.exact')]);
  exact.time = time;
  const [values] = exact.evaluate(xs, xs, xs.length);
  const points = xs.map((x, i): Point => [x, values[i]]);
  return { label: 'exact', colour: 'var(--muted)', points, plain: true, format };
}

/** The field on screen as a graph over the interval. */
export default function IntervalCurve(): ReactNode {
  const position = usePosition();
  const frames = framesAt(
    useRun((run) => run.frames),
    position,
  );
  const frame = frames[position.index];
  const scenario = useRun((run) => run.scenario);
  const field = useShownField();
  const { id = 'solution', label = 'Solution', kind, unit } = field ?? {};
  const lock = useLock();
  const range = pictureOf(frames, position, field, { surface: false, meshLines: false, lock })?.range;
  const series = useMemo((): Series[] | null => {
    const interval = scenario && intervalOf(scenario.domain);
    const values = frame?.fields[id];
    if (!interval || !values) return null;
    const [a, b] = interval;
    // The two triangles of a cell share the square of its density.
    const weight = kind === 'density' ? Math.SQRT2 : 1;
    const cut = profile(
      frame.mesh,
      values,
      [
        [a, 0],
        [b, 0],
      ],
      [weight],
    );
    // Round-off below zero would cost the axis a whole tick.
    const noise = 1e-12 * cut.points.reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0);
    const points = cut.points.map(([s, value]): Point => [
      a + s * (b - a),
      Math.abs(value) < noise ? 0 : value,
    ]);
    const computed = {
      label: 'computed',
      colour: 'var(--accent)',
      points,
      gaps: cut.gaps,
      plain: true,
      format,
    };
    return id === 'solution' && frame.step.error !== null
      ? [computed, exactCurve(scenario, points, frame.step.time)]
      : [computed];
  }, [frame, scenario, id, kind]);
  return (
    series && (
      <Plot
        x={{ label: 'x', scale: 'linear' }}
        y={{ label: withUnit(label, unit), scale: 'linear', spans: range ?? undefined }}
        series={series}
      />
    )
  );
}
