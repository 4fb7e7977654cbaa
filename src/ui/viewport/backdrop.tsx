import { useId, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import type { Domain } from '../../core/scenario';
import { toScreen, type View } from '../../view/camera';
import { polygonPath } from '../../view/paths';
import { isSurface } from '../../view/picture';
import type { Projection } from '../../view/projector';

/** Carries an image made for one view over to another, so that a pan or zoom answers before the next is ready. */
function carry(made: View, view: View): { transform: string } | { visibility: 'hidden' } {
  const scale =
    (made.camera.span / view.camera.span) *
    (Math.min(view.width, view.height) / Math.min(made.width, made.height));
  const [x, y] = toScreen(view, [made.camera.x, made.camera.y]);
  if (!(scale < 1e3 && Math.abs(x) + Math.abs(y) < 1e6)) return { visibility: 'hidden' };
  return { transform: `translate(${x - made.width / 2}px, ${y - made.height / 2}px) scale(${scale})` };
}

export function PictureCanvas({
  shown,
  view,
}: {
  shown: NonNullable<Projection['shown']>;
  view: View;
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { image, shot } = shown;
  useLayoutEffect(() => {
    // An image can be handed over only once; after that it has no size.
    if (!canvas.current || image.width === 0) return;
    Object.assign(canvas.current, { width: image.width, height: image.height });
    canvas.current.getContext('bitmaprenderer')?.transferFromImageBitmap(image);
  }, [image]);
  const { width, height } = shot.view;
  return (
    <canvas
      ref={canvas}
      style={{ width, height, ...(isSurface(shot.picture) ? {} : carry(shot.view, view)) }}
    />
  );
}

/** The boundary and the borders of the regions. With `filled` it stands in for a picture that is missing. */
export function Outline({
  domain,
  view,
  filled,
}: {
  domain: Domain;
  view: View;
  filled: boolean;
}): ReactNode {
  const id = useId();
  const [boundary, borders] = useMemo(
    () =>
      [[domain.outer, ...domain.holes], domain.regions.map(({ polygon }) => polygon)].map((polygons) =>
        polygons.map((polygon) => polygonPath(view, polygon)).join(''),
      ),
    [domain, view],
  );
  return (
    <svg className="viewport-overlay" aria-hidden="true">
      <path className="viewport-boundary" d={boundary} data-filled={filled} />
      {borders && (
        <>
          <clipPath id={id}>
            <path d={boundary} clipRule="evenodd" />
          </clipPath>
          <g className="viewport-borders" clipPath={`url(#${id})`}>
            <path className="halo" d={borders} />
            <path d={borders} />
          </g>
        </>
      )}
    </svg>
  );
}
