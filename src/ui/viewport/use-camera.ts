import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { boxOf, distance, type Box } from '../../core/mesh/generate/plane';
import type { Domain, Point } from '../../core/scenario';
import { sameData } from '../../view/arrays';
import { fit, orbit, pan, panFloor, toScreen, toWorld, zoom } from '../../view/camera';
import type { Camera, Size, View } from '../../view/camera';
import { isSurface } from '../../view/picture';
import { finestSpot } from '../../view/probe';
import type { ViewportProps } from './props';

/** A zoom this many pixels from a corner goes into that corner: no hand could aim through 26 decades. */
const MAGNET = 14;

export interface CameraControls {
  view: View;
  slide(dx: number, dy: number, panning: boolean): void;
  magnify(about: Point, factor: number): void;
  reveal(world: Point): void;
  refit(): void;
  showFinest(): void;
  holdFit(edited: Domain): void;
  onDragging(dragging: boolean): void;
}

const inView = (view: View, world: Point, margin: number): boolean => {
  const [x, y] = toScreen(view, world);
  return x >= margin && y >= margin && x <= view.width - margin && y <= view.height - margin;
};

/** The bounds to fit. They outlast edits made in the picture, so that what is being edited does not slip away. */
function useFittedBounds(
  domain: Domain,
  size: Size,
): [Box, Pick<CameraControls, 'holdFit' | 'onDragging'>, () => void] {
  const present = useMemo(() => boxOf(domain.outer), [domain.outer]);
  const [held, setHeld] = useState<{ fitted: Box; edited: Box } | null>(null);
  const [dragging, onDragging] = useState(false);
  const shows = (fitted: Box): boolean =>
    [0, 2].every((i) => inView({ ...size, camera: fit(fitted, size) }, [present[i], present[i + 1]], 8));
  const fitted =
    held && (dragging || (sameData(held.edited, present) && shows(held.fitted))) ? held.fitted : present;
  const holdFit = ({ outer }: Domain): void => setHeld({ fitted, edited: boxOf(outer) });
  return [fitted, { holdFit, onDragging }, () => setHeld(null)];
}

export function useCamera(
  { picture, domain, camera, onCameraChange }: ViewportProps,
  size: Size,
): CameraControls {
  const surface = isSurface(picture);
  const [bounds, holding, release] = useFittedBounds(domain, size);
  const { x, y, span, turn, tilt } = camera ?? fit(bounds, size);
  const view = useMemo(
    () => ({ ...size, camera: { x, y, span, turn, tilt } }),
    [size, x, y, span, turn, tilt],
  );

  // Several events may come before the next render, and each must build on the one before.
  const latest = useRef<View>(view);
  useLayoutEffect(() => {
    latest.current = view;
  });
  const moveTo = (moved: Camera): void => {
    latest.current = { ...size, camera: moved };
    onCameraChange(moved);
  };

  const anchorNear = (screen: Point): Point => {
    const away = (point: Point): number => distance(toScreen(latest.current, point), screen);
    const corners = [domain.outer, ...domain.holes, ...domain.regions.map(({ polygon }) => polygon)].flat();
    const corner = corners.reduce((best, point) => (away(point) < away(best) ? point : best));
    if (away(corner) < MAGNET) return corner;
    const finest = picture && finestSpot(picture.mesh).point;
    return finest && away(finest) < MAGNET ? finest : toWorld(latest.current, screen);
  };

  return {
    view,
    ...holding,
    slide(dx, dy, panning) {
      const { camera } = latest.current;
      moveTo(
        !surface
          ? pan(latest.current, dx, dy)
          : panning
            ? panFloor(latest.current, dx, dy)
            : orbit(camera, dx, dy),
      );
    },
    magnify: (about, factor) =>
      moveTo(
        zoom(latest.current.camera, anchorNear(surface ? [size.width / 2, size.height / 2] : about), factor),
      ),
    reveal(world) {
      if (!inView(latest.current, world, 4)) moveTo({ ...latest.current.camera, x: world[0], y: world[1] });
    },
    refit() {
      release();
      onCameraChange(null);
    },
    showFinest() {
      if (!picture) return;
      const { point, size } = finestSpot(picture.mesh);
      moveTo({ ...view.camera, x: point[0], y: point[1], span: 16 * size });
    },
  };
}
