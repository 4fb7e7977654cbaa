import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { profile } from '../../core/inspect/cut';
import { distance } from '../../core/mesh/generate/plane';
import { formatNumber, withUnit } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { seriesColour } from '../results/colours';
import { useShownField } from '../stage/shown-field';
import { useCutLine } from './cut-line';
import { Panel } from './panel';
import { useSubject } from './question';
import { useWithReference } from './reference';
import { Waiting } from './waiting';

export default function CutPanel(): ReactNode {
  const frame = useWithReference(useSubject()?.frame);
  const field = useShownField();
  const ends = useDeferredValue(useCutLine());
  const { id, label = '' } = field ?? {};
  const series = useMemo((): Series[] | null => {
    const values = id && frame?.fields[id];
    if (!values) return null;
    const length = distance(...ends);
    if (length === 0) return [];
    const [dx, dy] = [0, 1].map((d) => (ends[1][d] - ends[0][d]) / length);
    const curves: [string, number[]][] =
      values.components === 1
        ? [[label, [1]]]
        : [
            ['along, towards B', [dx, dy]],
            ['across, to the left', [-dy, dx]],
          ];
    return curves.map(([name, weights], i) => {
      const { points, gaps } = profile(frame.meshes?.[id] ?? frame.mesh, values, ends, weights);
      return {
        label: name,
        colour: seriesColour(i),
        points: points.map(([s, value]) => [s * length, value]),
        gaps,
        plain: true,
        format: (value) => formatNumber(value, 5),
      };
    });
  }, [frame, id, label, ends]);
  return (
    <Panel title="Line cut">
      {!field ? (
        <p>Choose a field above the picture to cut through it.</p>
      ) : !series ? (
        <Waiting>Waiting for the field…</Waiting>
      ) : series.some(({ points }) => points.length > 0) ? (
        <Plot
          x={{ label: 'distance from A', scale: 'linear' }}
          y={{ label: withUnit(label, field.unit), scale: 'linear' }}
          series={series}
        />
      ) : (
        <p>The line misses the domain.</p>
      )}
      <p className="remark">
        Drag A and B, or focus one and use the arrow keys. The curve has a gap wherever the field jumps.
      </p>
    </Panel>
  );
}
