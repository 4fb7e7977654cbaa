import type { MouseEvent, ReactNode } from 'react';
import { Fold } from '../controls/fold';
import { layOut, type Scale } from './axis';
import { DataTable } from './data-table';
import './plot.css';
import { fits, type Axis, type PlotPoint, type Series } from './series';
import { SlopeTriangle } from './slope-triangle';

interface PlotProps {
  x: Axis;
  y: Axis;
  series: Series[];
}

const [WIDTH, HEIGHT] = [300, 280];
const [LEFT, RIGHT, TOP, BOTTOM] = [42, WIDTH - 4, 18, HEIGHT - 36];

function Curve({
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
  const places = series.points.map((point) => `${x(point[0]).toFixed(1)} ${y(point[1]).toFixed(1)}`);
  if (places.length === 0) return null;
  const gaps = new Set([0, ...(series.gaps ?? [])]);
  return (
    <g color={series.colour}>
      <path
        className="plot-line"
        d={places.map((place, i) => (gaps.has(i) ? 'M' : 'L') + place).join('')}
        strokeDasharray={series.dashed ? '4 3' : undefined}
      />
      {!series.plain && <path className="plot-dots" d={places.map((place) => `M${place}h0`).join('')} />}
      {ringed && <circle className="plot-ring" cx={x(ringed[0])} cy={y(ringed[1])} r={6} />}
    </g>
  );
}

function Graph({ x: across, y: up, series }: PlotProps): ReactNode {
  const drawable = (point?: PlotPoint): point is PlotPoint =>
    !!point && fits(point[0], across) && fits(point[1], up);
  const drawn = series.map((one) => ({ ...one, points: one.points.filter(drawable) }));
  const all = drawn.flatMap(({ points }) => points);
  if (all.length === 0) return <p className="remark">There is nothing that these axes can show.</p>;
  const { scale: x, ticks: xTicks } = layOut(
    across,
    all.map((point) => point[0]),
    [LEFT, RIGHT],
  );
  const { scale: y, ticks: yTicks } = layOut(
    up,
    all.map((point) => point[1]),
    [BOTTOM, TOP],
  );

  function pickNearest({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): void {
    const click = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
    let nearest = { distance: Infinity, pick: (): void => {} };
    for (const { points, onPick } of series) {
      points.forEach((point, i) => {
        const distance = Math.hypot(x(point[0]) - click.x, y(point[1]) - click.y);
        if (onPick && distance < nearest.distance) nearest = { distance, pick: () => onPick(i) };
      });
    }
    nearest.pick();
  }

  return (
    // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/no-static-element-interactions -- the data table has a button for each point
    <svg
      className="plot-graph"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      aria-label={`${up.label} against ${across.label}; the data table has the values`}
      data-pickable={series.some(({ onPick }) => onPick)}
      onClick={pickNearest}
    >
      <rect className="plot-frame" x={LEFT} y={TOP} width={RIGHT - LEFT} height={BOTTOM - TOP} />
      {xTicks.map(([tick, text]) => (
        <g key={tick} transform={`translate(${x(tick)})`}>
          <line className="plot-grid" y1={TOP} y2={BOTTOM} />
          <text y={BOTTOM + 15} textAnchor="middle">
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
      <text x={(LEFT + RIGHT) / 2} y={HEIGHT - 4} textAnchor="middle">
        {across.scale === 'cube-root' ? `cube root of the ${across.label}` : across.label}
      </text>
      <text x={LEFT} y={TOP - 7}>
        {up.label}
      </text>
      {drawn.map(
        (one) =>
          one.slope && across.scale === 'log' && <SlopeTriangle key={one.label} series={one} x={x} y={y} />,
      )}
      {drawn
        .map((one, i) => {
          const ringed = series[i].points[one.marked ?? -1];
          return (
            <Curve key={one.label} series={one} x={x} y={y} ringed={drawable(ringed) ? ringed : undefined} />
          );
        })
        .reverse()}
    </svg>
  );
}

/** Any series on logarithmic or linear axes, with a legend and a data table. The first series lies on top. */
export function Plot({ x, y, series: all }: PlotProps): ReactNode {
  const series = all.filter(({ points }) => points.length > 0);
  return (
    <div className="stack">
      <Graph x={x} y={y} series={series} />
      <ul className="plot-legend">
        {series.map(({ label, colour, dashed }) => (
          <li key={label}>
            <span style={{ borderTopColor: colour, borderTopStyle: dashed ? 'dashed' : 'solid' }} />
            {label}
          </li>
        ))}
      </ul>
      <Fold title="Data table">
        <DataTable x={x} series={series} />
      </Fold>
    </div>
  );
}
