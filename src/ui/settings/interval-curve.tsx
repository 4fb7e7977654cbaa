import { useMemo, type ReactNode } from 'react';
import { Program } from '../../core/formula/program';
import { scopeOf } from '../../core/formula/scope';
import type { Frame } from '../../core/frame';
import { profile } from '../../core/inspect/cut';
import { intervalOf, type Interval } from '../../core/interval/strip';
import type { FieldDeclaration } from '../../core/models/declaration';
import type { Point, Scenario } from '../../core/scenario';
import { formatNumber, withUnit } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { seriesColour } from '../results/colours';
import { framesAt } from '../runs/frame-at';
import { pictureOf } from '../stage/picture-of';
import { useLock, useShownField } from '../stage/shown-field';
import { usePosition } from '../state/playback';
import { useRun, useShownModel } from '../state/runs';

const SAMPLES = 600;
const MOST_STAIRS = 64;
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

function curveOf(
  frame: Frame,
  { id, kind }: FieldDeclaration,
  [a, b]: Interval,
): Pick<Series, 'gaps'> & { points: Point[] } {
  // The two triangles of a cell share the square of its density.
  const weight = kind === 'density' ? Math.SQRT2 : 1;
  const cut = profile(
    frame.mesh,
    frame.fields[id],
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
  // Cells too narrow to tell apart are joined, or the curve would fall into dust.
  return { points, gaps: frame.step.elements > MOST_STAIRS ? [] : cut.gaps };
}

/** The field on screen as a graph over the interval, with the one that it rests on. */
export default function IntervalCurve({ isLow }: { isLow?: boolean }): ReactNode {
  const position = usePosition();
  const frames = framesAt(
    useRun((run) => run.frames),
    position,
  );
  const frame = frames[position.index];
  const scenario = useRun((run) => run.scenario);
  const { fields } = useShownModel();
  const field = useShownField() ?? fields[0];
  const lock = useLock();
  const range = pictureOf(frames, position, field, { surface: false, meshLines: false, lock })?.range;
  const series = useMemo((): Series[] | null => {
    const interval = scenario && intervalOf(scenario.domain);
    if (!interval || !frame?.fields[field.id]) return null;
    const drawn = (of: FieldDeclaration, label: string, colour: string): Series & { points: Point[] } => ({
      label,
      colour,
      ...curveOf(frame, of, interval),
      plain: true,
      format,
    });
    const under = fields.find(({ id }) => id === field.restsOn?.field && id in frame.fields);
    const computed = drawn(field, under ? 'upper' : 'computed', 'var(--accent)');
    if (under) return [computed, drawn(under, 'lower', seriesColour(1))];
    const isKnown = field.id === 'solution' && scenario.model.exact !== null && frame.step.error !== null;
    return isKnown ? [computed, exactCurve(scenario, computed.points, frame.step.time)] : [computed];
  }, [frame, scenario, field, fields]);
  const label = withUnit(field.label, field.unit);
  return (
    series && (
      <Plot
        x={{ label: 'x', scale: 'linear' }}
        y={{ label, scale: 'linear', spans: range ?? undefined }}
        series={series}
        isLow={isLow}
      />
    )
  );
}
