import { useEffect, useRef, useState, type ReactNode } from 'react';
import { distance } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { polygonPath } from '../../view/paths';
import { useGestures, useViewport, type Pointer } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { CoordinateForm } from './coordinate-form';
import { shifted } from './edit';
import { Dots, Grid, Panel } from './marks';
import type { Role } from './settings';
import type { SketchTool } from './sketch';
import { nudge, snap, toGrid, type Snapping } from './snap';

interface SketchLayerProps {
  tool: SketchTool;
  role: Role;
  /** What new points snap to. */
  shapes: Point[][];
  snapping: Snapping;
  /** Null if cancelled. */
  onDone(points: Point[] | null): void;
}

/** Feeds a shape tool with points from the pointer, the keyboard cursor or the form. */
export function SketchLayer({ tool, role, shapes, snapping, onDone }: SketchLayerProps): ReactNode {
  const { view, pixelsPerUnit, stage, reveal } = useViewport();
  const [placed, setPlaced] = useState<Point[]>([]);
  const [cursor, setCursor] = useState(() => toGrid([view.camera.x, view.camera.y], snapping));
  const firstField = useRef<HTMLInputElement>(null);
  // Choosing a tool or a role in the tool bar hands the keys to the picture.
  useEffect(() => stage.focus({ preventScroll: true }), [stage, role]);

  const snapped = ({ world }: Pointer): Point => snap(world, shapes, snapping);
  const reachOf = ({ touch }: Pointer): number => (touch ? 11 : 6) / pixelsPerUnit;

  function place(before: Point[], point: Point, reach: number): void {
    const sketch = tool.place(before, point, reach);
    setCursor(point);
    if (sketch.finished) onDone(sketch.finished);
    else setPlaced(sketch.placed);
  }

  useGestures({
    hover(pointer) {
      if (pointer) setCursor(snapped(pointer));
      return 'crosshair';
    },
    click(pointer) {
      // A finger that aims at the first corner closes the polygon, though the grid has a nearer point.
      const closes = placed.length > 0 && distance(placed[0], pointer.world) <= 1.5 * reachOf(pointer);
      place(placed, closes ? placed[0] : snapped(pointer), reachOf(pointer));
      return true;
    },
    drag(start) {
      if (!tool.draggable || start.shift) return null;
      const begun = [snapped(start)];
      setPlaced(begun);
      return {
        move: (pointer) => setCursor(snapped(pointer)),
        end: (pointer) => place(begun, snapped(pointer), reachOf(pointer)),
        cancel: () => setPlaced([]),
      };
    },
    key({ key, shiftKey }) {
      const arrow = ARROWS[key];
      if (arrow) {
        const moved = shifted(cursor, nudge(arrow, snapping, shiftKey));
        setCursor(moved);
        reveal(moved);
      } else if (key === 'Enter' || key === ' ') place(placed, cursor, 0);
      else if (key === 'Backspace' || key === 'Delete') setPlaced(placed.slice(0, -1));
      else if (key === 'Escape') onDone(null);
      else return false;
      return true;
    },
  });

  return (
    <>
      <svg className="viewport-overlay" aria-hidden="true">
        <rect className="drawing-veil" width="100%" height="100%" />
        {snapping.on && <Grid />}
        <path className="drawing-sketch" d={polygonPath(view, tool.preview(placed, cursor))} />
        <Dots points={placed} look="hovered" />
        <Dots points={[cursor]} look="selected" />
      </svg>
      <Panel>
        <output className="drawing-hint">
          {tool.hint(placed)}
          <span className="viewport-unseen">
            {placed.length} placed. Arrow keys move the cursor, now at ({cursor.join(', ')}), and Enter places
            it.
          </span>
        </output>
        <CoordinateForm
          ref={firstField}
          name="Next point"
          point={cursor}
          action="Place"
          onSubmit={(point) => {
            reveal(point);
            firstField.current?.focus();
            place(placed, point, 0);
          }}
        />
        {placed.length >= 3 && (
          <button type="button" className="button primary" onClick={() => onDone(placed)}>
            Finish
          </button>
        )}
      </Panel>
    </>
  );
}
