import { useImperativeHandle, useMemo, useRef, useState, type ReactNode, type Ref } from 'react';
import type { Point } from '../../core/scenario';
import { pixelsPerUnit, toWorld, type View } from '../../view/camera';
import { formatShort, formatTo } from '../../view/numbers';
import { isSurface, type Picture } from '../../view/picture';
import { probe } from '../../view/probe';

export interface ReadoutHandle {
  /** Reads at a point of the screen, or with null nowhere. */
  point(screen: Point | null): void;
}

interface ReadoutProps {
  picture: Picture | null;
  view: View;
  label: ReactNode;
  pointUnderSurface(screen: Point): Promise<Point | null>;
  ref: Ref<ReadoutHandle>;
}

/** The coordinates and the value under the pointer. It has its own state, so that hovering renders nothing else. */
export function Readout({ picture, view, label, pointUnderSurface, ref }: ReadoutProps): ReactNode {
  const [point, setPoint] = useState<Point | null>(null);
  const asking = useRef<{ next: Point | null } | null>(null);

  async function followSurface(screen: Point | null): Promise<void> {
    const busy = asking.current !== null;
    asking.current = { next: screen };
    if (busy) return;
    for (let asked; asked !== asking.current;) {
      asked = asking.current;
      setPoint(asked.next && (await pointUnderSurface(asked.next).catch(() => null)));
    }
    asking.current = null;
  }

  useImperativeHandle(ref, () => ({
    point: (screen) =>
      isSurface(picture) ? void followSurface(screen) : setPoint(screen && toWorld(view, screen)),
  }));

  const { mesh, field } = picture ?? {};
  const value = useMemo(
    () => (point && mesh && field ? probe({ mesh, field }, point)?.value : null),
    [point, mesh, field],
  );
  if (!point) return null;
  const [x, y] = point.map((coordinate) => formatTo(coordinate, 1 / pixelsPerUnit(view)));
  return (
    <p className="viewport-readout">
      <span>
        ({x}, {y})
      </span>
      {typeof value === 'number' && (
        <strong>
          {label} = {formatShort(value)}
        </strong>
      )}
    </p>
  );
}
