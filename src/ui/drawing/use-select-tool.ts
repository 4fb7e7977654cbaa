import { useState } from 'react';
import { between, distance, extentOf } from '../../core/mesh/generate/plane';
import type { Domain, Point } from '../../core/scenario';
import { sameData } from '../../view/arrays';
import { useGestures, useViewport, type Drag, type Pointer } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { canDelete, deleteItem, insertPoint, moveBy, movePoint, shifted, type Edit } from './edit';
import { itemAt } from './hit';
import type { EdgeId } from './parts';
import { endsOf, exists, roleOf, shapesOf, wholeShape, type Item } from './shapes';
import { nudge, snap, toGrid, type Snapping } from './snap';

export interface Editor {
  domain: Domain;
  selection: Item | null;
  snapping: Snapping;
  select(item: Item | null): void;
  apply(edit: Edit, transient?: boolean): void;
}

export interface SelectTool {
  hovered: Item | null;
  dragging: boolean;
  /** The edges of the boundary whose condition is being set. */
  edges: EdgeId[];
  setEdges(edges: EdgeId[]): void;
  /** As a click does. With `extend`, an edge joins the others, or leaves them. */
  choose(item: Item | null, extend: boolean): void;
  split(edge: Item): void;
}

export const middleOf = (domain: Domain, { shape, index }: Item): Point =>
  between(...endsOf(shapesOf(domain)[shape], index), 0.5);

/** The select tool: idle or hovering until a press turns into a click or into one of three drags. */
export function useSelectTool({ domain, selection, snapping, select, apply }: Editor): SelectTool {
  const { view, pixelsPerUnit, reveal } = useViewport();
  const [hovered, setHovered] = useState<Item | null>(null);
  const [dragging, setDragging] = useState(false);
  const [chosenEdges, setEdges] = useState<EdgeId[]>([]);
  const shapes = shapesOf(domain);
  const onBoundary = ({ shape }: Item): boolean => roleOf(domain, shape) !== 'region';
  const edges = chosenEdges.filter(
    ({ ring, edge }) => ring <= domain.holes.length && edge < shapes[ring].length,
  );

  const reachOf = ({ touch }: Pointer): number => (touch ? 22 : 9) / pixelsPerUnit;
  const under = (pointer: Pointer): Item | null => itemAt(domain, pointer.world, reachOf(pointer), selection);

  function choose(item: Item | null, extend: boolean): void {
    select(item);
    if (item?.kind !== 'edge' || !onBoundary(item)) return setEdges([]);
    const id = { ring: item.shape, edge: item.index };
    const others = extend ? edges.filter((other) => !sameData(other, id)) : [];
    setEdges(extend && others.length < edges.length ? others : [...others, id]);
  }

  function split(edge: Item, at = middleOf(domain, edge)): void {
    setEdges([]);
    apply(insertPoint(domain, edge, at));
  }

  /** What a drag from here would do. Anything else pans. */
  function gripAt(pointer: Pointer, item: Item | null): 'point' | 'middle' | 'shape' | null {
    if (!item || item.kind === 'point') return item && 'point';
    const long =
      item.kind === 'edge' && distance(...endsOf(shapes[item.shape], item.index)) > 4 * reachOf(pointer);
    if (long && distance(middleOf(domain, item), pointer.world) < reachOf(pointer)) return 'middle';
    const small = extentOf(shapes[item.shape]) < 2 * view.camera.span;
    const held = onBoundary(item) || selection?.shape === item.shape;
    return item.shape > 0 && small && held ? 'shape' : null;
  }

  function dragOf(item: Item, editAt: (pointer: Pointer) => Domain): Drag {
    let last = domain;
    const finish = (edit: Edit): void => {
      setDragging(false);
      apply(edit);
    };
    setDragging(true);
    setHovered(null);
    choose(item, false);
    return {
      move(pointer) {
        const edited = editAt(pointer);
        // While the point rests on one spot of the grid there is nothing to compute.
        if (!sameData(edited, last)) apply({ domain: (last = edited), selection: item }, true);
      },
      end: () => finish({ domain: last, selection: item }),
      cancel: () => finish({ domain, selection }),
    };
  }

  useGestures({
    hover(pointer) {
      const item = pointer && under(pointer);
      if (!sameData(item, hovered)) setHovered(item);
      const grip = pointer && gripAt(pointer, item);
      return grip === 'middle' ? 'copy' : grip ? 'move' : item?.kind === 'edge' ? 'pointer' : undefined;
    },
    click(pointer) {
      const item = under(pointer);
      if (item?.kind === 'edge' && pointer.double && !pointer.shift)
        split(item, snap(pointer.world, shapes, snapping));
      else choose(item, pointer.shift);
      return item !== null && item.kind !== 'shape';
    },
    drag(start) {
      const item = under(start);
      const grip = gripAt(start, item);
      if (!item || !grip) return null;
      const offset = ({ world }: Pointer): Point => [world[0] - start.world[0], world[1] - start.world[1]];
      if (grip === 'shape') {
        const shape = wholeShape(item.shape);
        return dragOf(shape, (pointer) => moveBy(domain, shape, toGrid(offset(pointer), snapping)));
      }
      const from =
        grip === 'middle' ? insertPoint(domain, item, middleOf(domain, item)) : { domain, selection: item };
      const origin = shapesOf(from.domain)[item.shape][from.selection.index];
      return dragOf(from.selection, (pointer) =>
        movePoint(
          from.domain,
          from.selection,
          snap(shifted(origin, offset(pointer)), shapes, snapping, item),
        ),
      );
    },
    key({ key, shiftKey }) {
      if (!selection) return false;
      const arrow = ARROWS[key];
      if (arrow) {
        const moved = moveBy(domain, selection, nudge(arrow, snapping, shiftKey));
        apply({ domain: moved, selection });
        if (selection.kind === 'point') reveal(shapesOf(moved)[selection.shape][selection.index]);
      } else if (key === 'Delete' || key === 'Backspace') {
        if (canDelete(domain, selection)) apply(deleteItem(domain, selection));
      } else if ((key === 'Insert' || key === 'i') && selection.kind !== 'shape') split(selection);
      else if (key === 'Escape') choose(null, false);
      else return false;
      return true;
    },
  });

  return {
    hovered: hovered && exists(domain, hovered) ? hovered : null,
    dragging,
    edges,
    setEdges,
    choose,
    split,
  };
}
