import { useEffect, useState, type ReactNode } from 'react';
import type { Point } from '../../core/scenario';
import { polygonPath } from '../../view/paths';
import { useLatest, useViewport } from '../viewport/context';
import { BoundaryKinds } from './boundary-kinds';
import { addShape, type Edit } from './edit';
import { FaultMark } from './marks';
import type { DrawingLayerProps } from './props';
import { SelectLayer } from './select-layer';
import { exists, regionOf, roleOf, shapesOf, type Item } from './shapes';
import { sketchTools } from './sketch';
import { SketchLayer } from './sketch-layer';
import './drawing.css';

export type { DrawingLayerProps, EdgeKind } from './props';

/** The editable domain. A child of `<Viewport>`. */
export function DrawingLayer(props: DrawingLayerProps): ReactNode {
  const { domain, onChange, settings, onSettingsChange, fault, kindOf, renderCondition } = props;
  const { view, pixelsPerUnit, stage, holdFit } = useViewport();
  const [chosen, select] = useState<Item | null>(null);
  // Undo, or a new scenario, may take away what was selected.
  const selection = chosen && exists(domain, chosen) ? chosen : null;
  const snapping = { on: settings.snap, pixelsPerUnit };

  const region =
    selection && roleOf(domain, selection.shape) === 'region' ? regionOf(domain, selection.shape) : null;
  const onSelectRegion = useLatest(props.onSelectRegion);
  useEffect(() => onSelectRegion.current?.(region), [onSelectRegion, region]);

  function apply(edit: Edit, transient = false): void {
    holdFit(edit.domain);
    select(edit.selection);
    onChange(edit.domain, { transient });
  }

  function finishSketch(points: Point[] | null): void {
    if (points) apply(addShape(domain, settings.role, points));
    stage.focus({ preventScroll: true });
    onSettingsChange({ ...settings, tool: 'select' });
  }

  return (
    <>
      <svg className="viewport-overlay" aria-hidden="true">
        <path
          className="drawing-regions"
          d={domain.regions.map(({ polygon }) => polygonPath(view, polygon)).join('')}
        />
      </svg>
      <BoundaryKinds domain={domain} kindOf={kindOf} />
      {settings.tool === 'select' ? (
        <SelectLayer
          editor={{ domain, selection, snapping, select, apply }}
          kindOf={kindOf}
          renderCondition={renderCondition}
        />
      ) : (
        <SketchLayer
          key={settings.tool}
          tool={sketchTools[settings.tool]}
          role={settings.role}
          shapes={shapesOf(domain)}
          snapping={snapping}
          onDone={finishSketch}
        />
      )}
      {fault && <FaultMark point={fault} />}
    </>
  );
}
