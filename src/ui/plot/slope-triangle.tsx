import type { ReactNode } from 'react';
import { withMinus } from '../maths/numbers';
import type { Scale } from './axis';
import { fitTail, type Series } from './series';

const WIDTH = 44;
const GAP = 9;

/** Beside the end of a curve: one across, and the measured slope down. */
export function SlopeTriangle({ series, x, y }: { series: Series; x: Scale; y: Scale }): ReactNode {
  const fit = series.points.length > 2 && fitTail(series.points);
  if (!fit) return null;
  const above = series.slope === 'above';
  const right = Math.min(x(series.points.at(-1)![0]) - 12, x.range()[1] - (above ? 38 : 0));
  const left = right - WIDTH;
  if (left < x(series.points[0][0])) return null;
  const [start, end] = [left, right].map((at) => y(fit.at(x.invert(at))) + (above ? -GAP : GAP));
  // The right angle points away from the curve.
  const cornerRight = above === end > start;
  const [cornerX, cornerY] = cornerRight ? [right, start] : [left, end];
  return (
    <g className="plot-slope" color={series.colour}>
      <path d={`M${left} ${start}L${right} ${end}L${cornerX} ${cornerY}Z`} />
      <text
        x={cornerX + (cornerRight ? 4 : -4)}
        y={(start + end) / 2}
        dy="0.35em"
        textAnchor={cornerRight ? 'start' : 'end'}
      >
        {withMinus(fit.slope.toFixed(2))}
      </text>
    </g>
  );
}
