import { Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { distance } from '../../core/mesh/generate/plane';
import type { Domain } from '../../core/scenario';
import { polygonPath, segmentsPath } from '../../view/paths';
import { useViewport } from '../viewport/context';
import { ConditionPopover } from './condition-popover';
import { CoordinateForm } from './coordinate-form';
import { canDelete, deleteItem, movePoint } from './edit';
import { FocusTargets } from './focus-targets';
import { Corners, Dots, Grid, Panel } from './marks';
import type { DrawingLayerProps } from './props';
import { endsOf, nameOf, shapesOf, type Item } from './shapes';
import { middleOf, useSelectTool, type Editor } from './use-select-tool';

function Highlight({
  domain,
  item,
  look,
}: {
  domain: Domain;
  item: Item;
  look: 'hovered' | 'selected';
}): ReactNode {
  const { view, pixelsPerUnit } = useViewport();
  const points = shapesOf(domain)[item.shape];
  if (item.kind === 'point') return <Dots points={[points[item.index]]} look={look} />;
  if (item.kind === 'shape')
    return <path className="drawing-highlight" data-look={look} d={polygonPath(view, points)} />;
  const ends = endsOf(points, item.index);
  return (
    <>
      <path className="drawing-highlight" data-look={look} d={segmentsPath(view, [ends])} />
      {distance(...ends) * pixelsPerUnit > 36 && <Dots points={[middleOf(domain, item)]} look="ghost" />}
    </>
  );
}

interface SelectLayerProps extends Pick<DrawingLayerProps, 'kindOf' | 'renderCondition'> {
  editor: Editor;
}

/** What the select tool shows: handles, highlights, the selection's controls and the popover of conditions. */
export function SelectLayer({ editor, kindOf, renderCondition }: SelectLayerProps): ReactNode {
  const { domain, selection, snapping, select, apply } = editor;
  const { view, stage } = useViewport();
  const tool = useSelectTool(editor);
  const { hovered, dragging, edges } = tool;
  const shapes = shapesOf(domain);
  const firstField = useRef<HTMLInputElement>(null);
  const popover = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLElement | null>(null);

  function activate(item: Item, extend: boolean): void {
    if (item.kind === 'shape') return select({ ...item, kind: 'point' });
    const among = edges.some(
      ({ ring, edge }) => item.kind === 'edge' && ring === item.shape && edge === item.index,
    );
    if (extend || !among) tool.choose(item, extend || edges.length > 0);
    if (extend) return;
    opener.current = document.activeElement as HTMLElement;
    // The form is there only after the next render.
    requestAnimationFrame(() => (item.kind === 'point' ? firstField : popover).current?.focus());
  }

  function returnFocus(): void {
    (opener.current?.isConnected ? opener.current : stage).focus({ preventScroll: true });
    opener.current = null;
  }

  return (
    <>
      <svg className="viewport-overlay" aria-hidden="true">
        {dragging && snapping.on && <Grid />}
        <path
          className="drawing-highlight"
          data-look="selected"
          d={segmentsPath(
            view,
            edges.map(({ ring, edge }) => endsOf(shapes[ring], edge)),
          )}
        />
        <Corners shapes={shapes} />
        {hovered && hovered.kind !== 'shape' && <Highlight domain={domain} item={hovered} look="hovered" />}
        {selection && (
          <Highlight
            domain={domain}
            item={selection}
            look={selection.kind === 'edge' && edges.length > 0 ? 'hovered' : 'selected'}
          />
        )}
      </svg>
      <FocusTargets editor={editor} kindOf={kindOf} onActivate={activate} />
      {edges.length > 0 && (
        <ConditionPopover ref={popover} domain={domain} tool={tool} onClose={returnFocus}>
          {renderCondition(edges)}
        </ConditionPopover>
      )}
      {selection && edges.length === 0 && (
        <Panel>
          <span className="drawing-name" data-kind={selection.kind}>
            {nameOf(domain, selection)}
          </span>
          {selection.kind === 'point' && (
            <CoordinateForm
              key={`${selection.shape} ${selection.index}`}
              ref={firstField}
              name="Selected point"
              point={shapes[selection.shape][selection.index]}
              onSubmit={(point) => apply({ domain: movePoint(domain, selection, point), selection })}
            />
          )}
          {selection.kind === 'edge' && (
            <button
              type="button"
              className="button"
              onClick={() => {
                stage.focus();
                tool.split(selection);
              }}
            >
              Insert a point
            </button>
          )}
          {canDelete(domain, selection) && (
            <button
              type="button"
              className="button"
              aria-label="Delete"
              title="Delete"
              onClick={() => {
                stage.focus();
                apply(deleteItem(domain, selection));
              }}
            >
              <Trash2 size={16} />
            </button>
          )}
        </Panel>
      )}
    </>
  );
}
