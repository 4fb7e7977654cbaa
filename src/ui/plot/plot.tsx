import { memo, useMemo, type MouseEvent, type ReactNode } from 'react';
import { Fold } from '../controls/fold';
import { useMedia } from '../state/appearance';
import { useView } from '../state/view';
import { layOut, type Scale } from './axis';
import { DataTable } from './data-table';
import './plot.css';
import { decimated, extent, fits, type Axis, type PlotPoint, type Series } from './series';
import { SlopeTriangle } from './slope-triangle';

interface PlotProps {
  x: Axis;
  y: Axis;
  series: Series[];
  /** Where a vertical line stands. While the axes and the series keep their identity, only this is drawn again. */
  cursor?: number;
  isLow?: boolean;
}

const [WIDTH, HEIGHT, MEDIUM, LOW] = [300, 280, 225, 175];
/** As in results.css: a projector or a small laptop, where a plot must fit under the numbers. */
const SHORT_SCREEN = '(min-width: 960px) and (max-height: 820px)';
const [LEFT, RIGHT, TOP, FOOT] = [42, WIDTH - 4, 18, 36];
/** Of the label over the plot. */
const MOST_LETTERS = 46;

const Curve = memo(function Curve({
  series,
  x,
  y,
  ringed,
}: {
  series: Series;
  x: Scale;
  y: Scale;
  ringed?: PlotPoint;
}): ReactNode {
  if (series.points.length === 0) return null;
  const starts = [...new Set([0, ...(series.gaps ?? [])])];
  const stretches = starts
    .map((start, k) => series.points.slice(start, starts[k + 1]))
    .filter((points) => points.length > 0)
    .map((points) => (series.plain ? decimated(points, x) : points))
    .map((points) => points.map((point) => `${x(point[0]).toFixed(1)} ${y(point[1]).toFixed(1)}`));
  // Without its dot, a point that stands alone would not show.
  const dotted = stretches.filter(({ length }) => !series.plain || (length === 1 && !series.dashed)).flat();
  return (
    <g color={series.colour}>
      <path
        className="plot-line"
        d={stretches.map((places) => `M${places.join('L')}`).join('')}
        strokeDasharray={series.dashed ? '4 3' : undefined}
      />
      {dotted.length > 0 && (
        <path
          className="plot-dots"
          data-small={series.plain}
          d={dotted.map((place) => `M${place}h0`).join('')}
        />
      )}
      {ringed && <circle className="plot-ring" cx={x(ringed[0])} cy={y(ringed[1])} r={6} />}
    </g>
  );
});

const isDrawable = (point: PlotPoint | undefined, across: Axis, up: Axis): point is PlotPoint =>
  !!point && fits(point[0], across) && fits(point[1], up);

function Graph({ x: across, y: up, series, cursor, isLow }: PlotProps): ReactNode {
  const isShort = useMedia(SHORT_SCREEN);
  const isEnlarged = useView((view) => view.present);
  const height = isLow ? LOW : isShort || isEnlarged ? MEDIUM : HEIGHT;
  const bottom = height - FOOT;
  const layout = useMemo(() => {
    const drawn = series.map((one) => ({
      ...one,
      points: one.points.filter((point) => isDrawable(point, across, up)),
    }));
    if (drawn.every(({ points }) => points.length === 0)) return null;
    const values = (axis: number): number[] => drawn.flatMap(({ points }) => extent(points, axis));
    return {
      drawn,
      x: layOut(across, values(0), [LEFT, RIGHT]),
      y: layOut(up, values(1), [bottom, TOP], isLow ? 3 : 5),
    };
  }, [series, across, up, bottom, isLow]);
  if (!layout) return <p className="remark">There is nothing that these axes can show.</p>;
  const { drawn } = layout;
  const [{ scale: x, ticks: xTicks }, { scale: y, ticks: yTicks }] = [layout.x, layout.y];

  function pickNearest({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): void {
    const click = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
    let nearest = { distance: Infinity, pick: (): void => {} };
    for (const { points, onPick } of series) {
      points.forEach((point, i) => {
        const distance = Math.hypot(x(point[0]) - click.x, cursor === undefined ? y(point[1]) - click.y : 0);
        if (onPick && distance < nearest.distance) nearest = { distance, pick: () => onPick(i) };
      });
    }
    nearest.pick();
  }

  return (
    // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/no-static-element-interactions -- the data table has a button for each point
    <svg
      className="plot-graph"
      viewBox={`0 0 ${WIDTH} ${height}`}
      aria-label={`${up.label} against ${across.label}; the data table has the values`}
      data-pickable={series.some(({ onPick }) => onPick)}
      onClick={pickNearest}
    >
      <rect className="plot-frame" x={LEFT} y={TOP} width={RIGHT - LEFT} height={bottom - TOP} />
      {xTicks.map(([tick, text]) => (
        <g key={tick} transform={`translate(${x(tick)})`}>
          <line className="plot-grid" y1={TOP} y2={bottom} />
          <text y={bottom + 15} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      {yTicks.map(([tick, text]) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line className="plot-grid" x1={LEFT} x2={RIGHT} />
          <text x={LEFT - 5} dy="0.35em" textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      <text x={(LEFT + RIGHT) / 2} y={height - 4} textAnchor="middle">
        {across.scale === 'cube-root' ? `cube root of the ${across.label}` : across.label}
      </text>
      <text x={LEFT} y={TOP - 7}>
        {up.label.length > MOST_LETTERS ? `${up.label.slice(0, MOST_LETTERS - 1)}…` : up.label}
      </text>
      {drawn.map(
        (one) =>
          one.slope && across.scale === 'log' && <SlopeTriangle key={one.label} series={one} x={x} y={y} />,
      )}
      {drawn
        .map((one, i) => {
          const ringed = series[i].points[one.marked ?? -1];
          return (
            <Curve
              key={one.label}
              series={one}
              x={x}
              y={y}
              ringed={isDrawable(ringed, across, up) ? ringed : undefined}
            />
          );
        })
        .reverse()}
      {cursor !== undefined && (
        <path className="plot-cursor" d={`M${x(cursor).toFixed(1)} ${TOP}V${bottom}`} />
      )}
    </svg>
  );
}

/** Any series on logarithmic or linear axes, with a legend and a data table. The first series lies on top. */
export function Plot({ series: all, ...rest }: PlotProps): ReactNode {
  const series = useMemo(() => all.filter(({ points }) => points.length > 0), [all]);
  return (
    <div className="stack">
      <Graph {...rest} series={series} />
      <ul className="plot-legend">
        {series.map(({ label, colour, dashed }) => (
          <li key={label}>
            <span style={{ borderTopColor: colour, borderTopStyle: dashed ? 'dashed' : 'solid' }} />
            {label}
          </li>
        ))}
      </ul>
      <Fold title="Data table">
        <DataTable x={rest.x} series={series} />
      </Fold>
    </div>
  );
}
