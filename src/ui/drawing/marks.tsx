import { useId, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { distance, turn } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { dotsPath } from '../../view/paths';
import { useViewport } from '../viewport/context';
import { stepOf, toGrid } from './snap';

/** Round handles, all in one path. */
export function Dots({
  points,
  look,
}: {
  points: Point[];
  look: 'corner' | 'hovered' | 'selected' | 'ghost';
}): ReactNode {
  const path = dotsPath(useViewport().view, points);
  return (
    <g className="drawing-dots" data-look={look}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

/** Handles on the points that stand out at this zoom: true corners, and the ends of long edges. */
export function Corners({ shapes }: { shapes: Point[][] }): ReactNode {
  const { pixelsPerUnit } = useViewport();
  const standsOut = (point: Point, i: number, points: Point[]): boolean => {
    const [before, after] = [
      points[(i + points.length - 1) % points.length],
      points[(i + 1) % points.length],
    ];
    const [back, ahead] = [distance(before, point), distance(point, after)];
    const sharp = Math.abs(turn(before, point, after)) > 0.3 * back * ahead;
    return Math.max(back, ahead) * pixelsPerUnit > (sharp ? 24 : 64);
  };
  return <Dots points={shapes.flatMap((points) => points.filter(standsOut))} look="corner" />;
}

/** The points that snapping goes to. */
export function Grid(): ReactNode {
  const { view, pixelsPerUnit, toScreen } = useViewport();
  const id = useId();
  const snapping = { on: true, pixelsPerUnit };
  const side = stepOf(snapping) * pixelsPerUnit;
  const [x, y] = toScreen(toGrid([view.camera.x, view.camera.y], snapping));
  return (
    <>
      <pattern
        id={id}
        patternUnits="userSpaceOnUse"
        x={x - side / 2}
        y={y - side / 2}
        width={side}
        height={side}
      >
        <circle className="drawing-grid" cx={side / 2} cy={side / 2} r={0.9} />
      </pattern>
      <rect width="100%" height="100%" fill={`url(#${id})`} />
    </>
  );
}

export function FaultMark({ point }: { point: Point }): ReactNode {
  const { view, toScreen } = useViewport();
  const [x, y] = toScreen(point);
  if (!(x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20)) return null;
  return (
    <svg className="viewport-overlay drawing-fault" aria-hidden="true">
      <circle cx={x} cy={y} r={13} />
      <circle cx={x} cy={y} r={13} />
    </svg>
  );
}

/** A strip of controls at the foot of the picture. */
export function Panel({ children }: { children: ReactNode }): ReactNode {
  return createPortal(<div className="drawing-panel">{children}</div>, useViewport().panels);
}
