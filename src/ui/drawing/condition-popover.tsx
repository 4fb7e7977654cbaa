import { X } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode, Ref } from 'react';
import { between, signedArea } from '../../core/mesh/generate/plane';
import type { Domain } from '../../core/scenario';
import { clipSegment } from '../../view/clip';
import { useViewport } from '../viewport/context';
import { endsOf, nameOf, shapesOf, wholeShape, type Item } from './shapes';
import type { SelectTool } from './use-select-tool';

interface ConditionPopoverProps {
  domain: Domain;
  tool: SelectTool;
  /** Closed from within: the focus should go back to the drawing. */
  onClose(): void;
  ref: Ref<HTMLDivElement>;
  children: ReactNode;
}

/** Stands by the first of the chosen edges, on its outer side where there is room. */
export function ConditionPopover({ domain, tool, onClose, ref, children }: ConditionPopoverProps): ReactNode {
  const { view, stage, toScreen } = useViewport();
  const { edges, setEdges, split } = tool;
  const [{ ring, edge }] = edges;
  const first: Item = { kind: 'edge', shape: ring, index: edge };
  const points = shapesOf(domain)[ring];
  const [a, b] = endsOf(points, edge).map(toScreen);
  const seen = clipSegment(a, b, [0, 0, view.width, view.height]);
  const [left, top] = seen ? between(...seen, 0.5) : [view.width / 2, view.height / 2];
  const sign = Math.sign(signedArea(points));
  const [nx, ny] = [sign * (a[1] - b[1]), sign * (b[0] - a[0])];
  // A phone has no room beside the edge, so there it goes below the picture.
  const narrow = view.width < 560;
  const side = narrow
    ? 'bottom'
    : Math.abs(nx) > Math.abs(ny)
      ? nx > 0
        ? 'right'
        : 'left'
      : ny > 0
        ? 'bottom'
        : 'top';
  const whole = edges.filter((other) => other.ring === ring).length === points.length;
  const takeRing = (): void =>
    setEdges([
      edges[0],
      ...points.flatMap((_, i) => (i === edge ? [] : [{ ring, edge: i }])),
      ...edges.filter((other) => other.ring !== ring),
    ]);

  return (
    <Popover.Root open onOpenChange={() => setEdges([])}>
      <Popover.Anchor className="drawing-anchor" style={{ left, top: narrow ? view.height : top }} />
      <Popover.Portal>
        <Popover.Content
          ref={ref}
          className="popup drawing-popover"
          aria-label="Boundary condition"
          side={side}
          sideOffset={12}
          collisionPadding={8}
          updatePositionStrategy="always"
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) => {
            event.stopPropagation();
            onClose();
          }}
          onInteractOutside={(event) => stage.contains(event.target as Node) && event.preventDefault()}
        >
          <div className="drawing-popover-bar">
            <strong>{edges.length === 1 ? nameOf(domain, first) : `${edges.length} edges`}</strong>
            <Popover.Close className="icon-button" aria-label="Close" onClick={onClose}>
              <X size={16} />
            </Popover.Close>
          </div>
          {children}
          <div className="drawing-popover-bar">
            <button
              type="button"
              className="button"
              aria-pressed={whole}
              onClick={whole ? () => setEdges([edges[0]]) : takeRing}
            >
              All of {ring === 0 ? 'the outline' : nameOf(domain, wholeShape(ring)).toLowerCase()}
            </button>
            {edges.length === 1 && (
              <button
                type="button"
                className="button"
                onClick={() => {
                  onClose();
                  split(first);
                }}
              >
                Insert a point
              </button>
            )}
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
