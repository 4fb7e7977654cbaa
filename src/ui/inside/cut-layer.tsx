import type { ReactNode } from 'react';
import { formatPoint } from '../../core/input-error';
import { distance } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { segmentsPath } from '../../view/paths';
import { setView } from '../state/view';
import { useGestures, useViewport, type Pointer } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { toThePixel } from '../viewport/to-the-pixel';
import { useCutLine } from './cut-line';
import { Haloed } from './overlay';

const NAMES = ['A', 'B'];

export function CutLayer(): ReactNode {
  const { view, toScreen, pixelsPerUnit, reveal } = useViewport();
  const ends = useCutLine();
  const awayFrom = ({ screen }: Pointer): number[] => ends.map((end) => distance(toScreen(end), screen));
  const nearerEnd = (pointer: Pointer): number => Number(awayFrom(pointer)[1] < awayFrom(pointer)[0]);
  const isOnEnd = (pointer: Pointer): boolean => Math.min(...awayFrom(pointer)) < (pointer.touch ? 28 : 16);

  function moveEnd(end: number, to: Point): true {
    const [a, b] = ends.with(end, toThePixel(to, pixelsPerUnit));
    setView({ cut: [...a, ...b] });
    return true;
  }

  useGestures({
    hover: (pointer) => (pointer && isOnEnd(pointer) ? 'move' : undefined),
    click: (pointer) => moveEnd(nearerEnd(pointer), pointer.world),
    drag(start) {
      if (!isOnEnd(start)) return null;
      const end = nearerEnd(start);
      const follow = ({ world }: Pointer): void => void moveEnd(end, world);
      return { move: follow, end: follow, cancel: () => setView({ cut: [...ends[0], ...ends[1]] }) };
    },
    key({ key, shiftKey, target }) {
      const end = NAMES.indexOf((target as SVGElement).dataset.end ?? '');
      const arrow = ARROWS[key];
      if (end < 0 || !arrow) return false;
      const stride = (shiftKey ? 2 : 12) / pixelsPerUnit;
      const to: Point = [ends[end][0] + stride * arrow[0], ends[end][1] + stride * arrow[1]];
      reveal(to);
      return moveEnd(end, to);
    },
  });
  return (
    <svg className="viewport-overlay inside-overlay">
      <Haloed d={segmentsPath(view, [ends])} />
      {ends.map((end, i) => {
        const [x, y] = toScreen(end);
        return (
          <g key={NAMES[i]}>
            <circle
              cx={x}
              cy={y}
              r={11}
              // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- SVG has no button
              role="button"
              tabIndex={0}
              data-end={NAMES[i]}
              aria-label={`End ${NAMES[i]} of the cut, at ${formatPoint(...end)}. Arrow keys move it.`}
              onFocus={() => reveal(end)}
            />
            <text x={x} y={y} aria-hidden>
              {NAMES[i]}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
