import { useEffect, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { formatPoint } from '../../core/input-error';
import { distance } from '../../core/mesh/generate/plane';
import { modelOf } from '../../core/models/registry';
import type { Point } from '../../core/scenario';
import { seriesColour } from '../results/colours';
import { useScenario, type EditOptions } from '../state/scenario';
import { useGestures, useViewport, type Pointer } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { toThePixel } from '../viewport/to-the-pixel';
import { addSite, changeSite, removeSite, useSites } from './site-edits';
import { nameOfSite } from './site-names';
import './sites.css';

/** The sites on the picture. While a shape is sketched they are not `movable`, and leave the pointer to it. */
export default function SiteLayer({ movable }: { movable: boolean }): ReactNode {
  const { view, toScreen, toWorld, pixelsPerUnit, reveal, stage, panels } = useViewport();
  const model = useScenario(({ scenario }) => scenario.model);
  const { sites = [] } = model;
  const kinds = modelOf(model.id).sites ?? [];
  const { placing: wanted, touched } = useSites();
  const placing = kinds.find(({ id }) => id === wanted);
  useEffect(() => placing && stage.focus(), [placing, stage]);

  const move = (index: number, to: Point, options: EditOptions): void =>
    changeSite(index, { at: toThePixel(to, pixelsPerUnit) }, options);
  function place(at: Point): true {
    addSite(placing!.id, toThePixel(at, pixelsPerUnit));
    return true;
  }
  const under = ({ screen, touch }: Pointer): number =>
    movable ? sites.findLastIndex(({ at }) => distance(toScreen(at), screen) < (touch ? 24 : 12)) : -1;

  useGestures({
    hover: (pointer) => (placing ? 'crosshair' : pointer && under(pointer) >= 0 ? 'move' : undefined),
    click(pointer) {
      if (placing) return place(pointer.world);
      const index = under(pointer);
      if (index >= 0) useSites.setState({ touched: index });
      return index >= 0;
    },
    drag(start) {
      const index = under(start);
      if (index < 0) return null;
      const { at } = sites[index];
      return {
        move: ({ world }) => move(index, world, { transient: true }),
        end: ({ world }) => move(index, world, {}),
        cancel: () => changeSite(index, { at }),
      };
    },
    key({ key, shiftKey, target }) {
      if (placing && key === 'Enter') return place(toWorld([view.width / 2, view.height / 2]));
      if (placing && key === 'Escape') {
        useSites.setState({ placing: null });
        return true;
      }
      const index = Number((target as HTMLElement).dataset.site);
      const arrow = ARROWS[key];
      if (!sites[index]) return false;
      if (arrow) {
        const stride = (shiftKey ? 2 : 12) / pixelsPerUnit;
        const to = sites[index].at.map((value, axis) => value + stride * arrow[axis]) as Point;
        reveal(to);
        move(index, to, { burst: `site ${index}` });
        return true;
      }
      if (key !== 'Delete' && key !== 'Backspace') return false;
      stage.focus();
      removeSite(index);
      return true;
    },
  });

  return (
    <>
      {sites.map(({ kind, at }, index) => {
        const [left, top] = toScreen(at).map((place) => Math.max(-1e4, Math.min(place, 1e4)));
        const name = nameOfSite(model, index);
        return (
          <button
            key={index}
            type="button"
            className="site"
            style={{ left, top, background: seriesColour(1 + kinds.findIndex(({ id }) => id === kind)) }}
            data-site={index}
            data-touched={index === touched}
            aria-label={`${name}, at ${formatPoint(...at)}. Arrow keys move it and Delete removes it.`}
            onFocus={() => {
              reveal(at);
              useSites.setState({ touched: index });
            }}
          >
            <span>{name}</span>
          </button>
        );
      })}
      {placing &&
        createPortal(
          <output className="site-hint">
            Click to place the {placing.label.toLowerCase()}. Enter puts it in the middle, and Escape gives
            up.
          </output>,
          panels,
        )}
    </>
  );
}
