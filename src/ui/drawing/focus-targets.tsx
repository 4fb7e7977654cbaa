import { useEffect, useId, useRef, type ReactNode } from 'react';
import type { Point } from '../../core/scenario';
import { sameData } from '../../view/arrays';
import { useViewport } from '../viewport/context';
import { partOf } from './parts';
import type { DrawingLayerProps } from './props';
import { nameOf, roleOf, shapesOf, wholeShape, type Item } from './shapes';
import { middleOf, type Editor } from './use-select-tool';

/** Up to this many points in all, each is a tab stop. Beyond it, Enter leads into a shape and Escape out. */
const FEW = 24;

const HELP =
  'Arrow keys move it and Delete removes it. Enter opens its coordinates, its condition or its points. ' +
  'Shift and Enter selects one more edge, and I inserts a point.';

/** Only the neighbours of the selection exist in a large drawing: enough for Tab to walk on. */
function itemsOf(shapes: Point[][], selection: Item | null): Item[] {
  const few = shapes.reduce((count, points) => count + points.length, 0) <= FEW;
  return shapes.flatMap((points, shape) => {
    const inside = selection?.shape === shape && selection.kind !== 'shape';
    const indices = few ? [...points.keys()] : inside ? [-1, 0, 1].map((step) => selection.index + step) : [];
    const parts = indices
      .filter((index) => index in points)
      .flatMap((index) => (['point', 'edge'] as const).map((kind) => ({ kind, shape, index })));
    return [wholeShape(shape), ...parts];
  });
}

interface FocusTargetsProps extends Pick<DrawingLayerProps, 'kindOf'> {
  editor: Editor;
  onActivate(item: Item, extend: boolean): void;
}

/** Invisible buttons that give the shapes, points and edges names, and places in the tab order. */
export function FocusTargets({ editor, kindOf, onActivate }: FocusTargetsProps): ReactNode {
  const { domain, selection, select } = editor;
  const { view, stage, toScreen, reveal } = useViewport();
  const shapes = shapesOf(domain);
  const helpId = useId();
  const current = useRef<HTMLButtonElement>(null);
  const focused = useRef<Element | null>(null);

  // The focus follows the selection, also when an edit has removed the button that had it.
  useEffect(() => {
    const had = focused.current;
    if (
      !had ||
      (document.activeElement !== had && (had.isConnected || document.activeElement !== document.body))
    )
      return;
    focused.current = current.current;
    (current.current ?? stage).focus({ preventScroll: true });
  }, [selection, stage]);

  const placeOf = (item: Item): Point =>
    item.kind === 'edge' ? middleOf(domain, item) : shapes[item.shape][item.index];

  function describe(item: Item): string {
    const name = nameOf(domain, item);
    if (item.kind === 'point') return `${name}, at (${placeOf(item).join(', ')})`;
    if (item.kind === 'shape') return `${name}, with ${shapes[item.shape].length} points`;
    if (roleOf(domain, item.shape) === 'region') return name;
    return `${name}: ${kindOf(partOf(domain, { ring: item.shape, edge: item.index })).label}`;
  }

  return (
    <>
      {itemsOf(shapes, selection).map((item) => {
        const [x, y] = toScreen(placeOf(item));
        return (
          <button
            key={`${item.shape} ${item.kind} ${item.index}`}
            ref={sameData(item, selection) ? current : undefined}
            type="button"
            className="drawing-target"
            style={{
              left: Math.min(Math.max(x, -30), view.width + 30),
              top: Math.min(Math.max(y, -30), view.height + 30),
            }}
            aria-label={describe(item)}
            aria-describedby={helpId}
            onFocus={({ target }) => {
              focused.current = target;
              if (!sameData(item, selection)) select(item);
              if (item.kind !== 'shape') reveal(placeOf(item));
            }}
            // A pointer's clicks go by position, to the select tool; these come from keys and screen readers.
            onClick={({ detail, shiftKey }) => detail === 0 && onActivate(item, shiftKey)}
          />
        );
      })}
      <p id={helpId} hidden>
        {HELP}
      </p>
    </>
  );
}
