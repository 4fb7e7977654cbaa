import { useEffect, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { formatPoint } from '../../core/input-error';
import { distance } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { useScenario, type EditOptions } from '../state/scenario';
import { useGestures, useViewport, type Pointer } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { toThePixel } from '../viewport/to-the-pixel';
import { markersOf, placeablesOf, useMarkers, type Marker } from './markers';
import './markers.css';

/** Sites and probes on the picture. While a shape is sketched they are not `movable`, and leave the pointer to it. */
export default function MarkerLayer({ movable }: { movable: boolean }): ReactNode {
  const { view, toScreen, toWorld, pixelsPerUnit, reveal, stage, panels } = useViewport();
  const scenario = useScenario((state) => state.scenario);
  const markers = markersOf(scenario);
  const { placing: wanted, touched } = useMarkers();
  const placing = placeablesOf(scenario).find(({ label }) => label === wanted);
  useEffect(() => (wanted === null ? undefined : stage.focus()), [wanted, stage]);

  const move = (marker: Marker, to: Point, options?: EditOptions): void =>
    marker.move(toThePixel(to, pixelsPerUnit), options);
  const touch = ({ name }: Marker): void => useMarkers.setState({ touched: name });
  /** Without a point it gives up. */
  function place(at: Point | null): true {
    if (at) placing!.add(toThePixel(at, pixelsPerUnit));
    useMarkers.setState({ placing: null });
    return true;
  }
  const under = (pointer: Pointer): Marker | undefined =>
    markers.findLast(
      ({ at }) => movable && distance(toScreen(at), pointer.screen) < (pointer.touch ? 24 : 12),
    );

  useGestures({
    hover: (pointer) => (placing ? 'crosshair' : pointer && under(pointer) ? 'move' : undefined),
    click(pointer) {
      if (placing) return place(pointer.world);
      const marker = under(pointer);
      if (marker) touch(marker);
      return marker !== undefined;
    },
    drag(start) {
      const marker = under(start);
      if (!marker) return null;
      touch(marker);
      return {
        move: ({ world }) => move(marker, world, { transient: true }),
        end: ({ world }) => move(marker, world),
        cancel: () => marker.move(marker.at),
      };
    },
    key({ key, shiftKey, target }) {
      if (placing && key === 'Enter') return place(toWorld([view.width / 2, view.height / 2]));
      if (placing && key === 'Escape') return place(null);
      const marker = markers.find(({ name }) => name === (target as HTMLElement).dataset.marker);
      const arrow = ARROWS[key];
      if (!marker) return false;
      if (arrow) {
        const stride = (shiftKey ? 2 : 12) / pixelsPerUnit;
        const to = marker.at.map((value, axis) => value + stride * arrow[axis]) as Point;
        reveal(to);
        move(marker, to, { burst: marker.name });
        return true;
      }
      if (key !== 'Delete' && key !== 'Backspace') return false;
      stage.focus();
      marker.remove();
      return true;
    },
  });

  return (
    <>
      {markers.map((marker) => {
        const { name, at, colour, isProbe } = marker;
        const [left, top] = toScreen(at).map((pixels) => Math.max(-1e4, Math.min(pixels, 1e4)));
        return (
          <button
            key={name}
            type="button"
            className={isProbe ? 'marker probe' : 'marker'}
            style={{ left, top, background: colour }}
            data-marker={name}
            data-touched={name === touched}
            aria-label={`${name}, at ${formatPoint(...at)}. Arrow keys move it and Delete removes it.`}
            onFocus={() => {
              reveal(at);
              touch(marker);
            }}
          >
            {!isProbe && <span>{name}</span>}
          </button>
        );
      })}
      {placing &&
        createPortal(
          <output className="placing-hint">
            Click to place the {placing.label.toLowerCase()}. Enter puts it in the middle, and Escape gives
            up.
          </output>,
          panels,
        )}
    </>
  );
}
