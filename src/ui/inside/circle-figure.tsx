import type { ReactNode } from 'react';
import { between, boxOf, distance } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { formatNumber } from '../maths/numbers';

const [WIDTH, HEIGHT] = [300, 232];
const MARGIN = { side: 58, top: 26, bottom: 8 };

interface CircleFigureProps {
  diameter: number;
  colour: string;
  /** The distances of the exact flux from the two ends, if they were measured. */
  sides: [error: number, fluxError: number] | null;
  /** Otherwise: the least error, where the arc starts, and the error by the reference. */
  least: number;
  reference: number | null;
  isOnCircle: boolean;
}

/** In units of the diameter, from (0, 0) to (1, 0): the point at these distances from its ends. */
function apexOf(left: number, right: number): Point {
  const x = (left ** 2 - right ** 2 + 1) / 2;
  return [x, Math.sqrt(Math.max(0, left ** 2 - x ** 2))];
}

/** The point of the circle at the end of a chord from (0, 0). */
const onCircle = (chord: number): Point => apexOf(Math.min(chord, 1), Math.sqrt(Math.max(0, 1 - chord ** 2)));

function Label({
  at,
  by,
  anchor = 'middle',
  symbol,
  children,
}: {
  at: Point;
  by: Point;
  anchor?: 'start' | 'middle' | 'end';
  symbol?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <text className={symbol ? 'symbol' : undefined} x={at[0] + by[0]} y={at[1] + by[1]} textAnchor={anchor}>
      {children}
    </text>
  );
}

const subscript = (
  <tspan dy={3} fontSize="0.7em">
    h
  </tspan>
);

export function CircleFigure({
  diameter,
  colour,
  sides,
  least,
  reference,
  isOnCircle,
}: CircleFigureProps): ReactNode {
  const apex = sides && apexOf(sides[0] / diameter, sides[1] / diameter);
  const [left, bottom, right, top] = boxOf([[0, -0.5], [1, 0.5], apex ?? [0, 0]]);
  const scale = Math.min(
    (WIDTH - 2 * MARGIN.side) / (right - left),
    (HEIGHT - MARGIN.top - MARGIN.bottom) / (top - bottom),
  );
  const place = ([x, y]: Point): Point => [
    WIDTH / 2 + (x - (left + right) / 2) * scale,
    MARGIN.top + (top - y) * scale,
  ];
  const [raw, repaired, centre] = [place([0, 0]), place([1, 0]), place([0.5, 0])];
  const exact = apex && place(apex);
  const guess =
    !exact && reference !== null && reference <= diameter ? place(onCircle(reference / diameter)) : null;
  const start = place(onCircle(least / diameter));
  const [legA, legB] = exact
    ? [raw, repaired].map((end) => between(exact, end, Math.min(1, 9 / distance(exact, end))))
    : [];
  return (
    <svg
      className="hypercircle"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      aria-label="The circle; the text below gives its lengths"
    >
      <circle cx={centre[0]} cy={centre[1]} r={scale / 2} strokeWidth={1} />
      <path d={`M${raw}L${repaired}`} stroke={colour} strokeWidth={2.5} />
      {exact && sides ? (
        <>
          <path d={`M${exact}L${repaired}`} />
          <path d={`M${raw}L${exact}`} stroke="var(--ink)" strokeWidth={2.5} />
          {isOnCircle && (
            <path d={`M${legA}l${legB[0] - exact[0]} ${legB[1] - exact[1]}L${legB}`} strokeWidth={1} />
          )}
          <Label at={between(raw, exact, 0.62)} by={[-6, -6]} anchor="end">
            error {formatNumber(sides[0])}
          </Label>
          <Label at={between(repaired, exact, 0.5)} by={[8, -2]} anchor="start">
            {formatNumber(sides[1])}
          </Label>
          <Label at={exact} by={[0, -9]} symbol>
            σ
          </Label>
        </>
      ) : (
        <>
          <path
            d={`M${start}A${scale / 2} ${scale / 2} 0 0 1 ${repaired}`}
            stroke="var(--series-1)"
            strokeWidth={5}
            strokeDasharray={isOnCircle ? undefined : '1 8'}
          />
          {least > 0 && <path d={`M${raw}L${start}`} stroke="var(--series-2)" />}
          {guess && <path d={`M${raw}L${guess}`} stroke="var(--ink)" strokeDasharray="4 4" />}
          <Label
            at={guess ?? place(onCircle(Math.sqrt((1 + (least / diameter) ** 2) / 2)))}
            by={[8, -8]}
            anchor="start"
          >
            {guess ? 'reference' : 'σ is here'}
          </Label>
        </>
      )}
      <circle className="dot" cx={centre[0]} cy={centre[1]} r={2.5} />
      {[raw, repaired, exact, guess].map(
        (dot, i) => dot && <circle key={i} className="dot" cx={dot[0]} cy={dot[1]} r={3.5} />,
      )}
      <Label at={raw} by={[-7, 5]} anchor="end" symbol>
        −K∇u{subscript}
      </Label>
      <Label at={repaired} by={[8, 5]} anchor="start" symbol>
        σ{subscript}
      </Label>
      <Label at={centre} by={[0, 15]} symbol>
        c
      </Label>
      <Label at={centre} by={[0, 32]}>
        flux repair {formatNumber(diameter)}
      </Label>
    </svg>
  );
}
