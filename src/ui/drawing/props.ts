import type { ReactNode } from 'react';
import type { Domain, Point } from '../../core/scenario';
import type { EdgeId } from './parts';
import type { DrawingSettings } from './settings';

export interface EdgeKind {
  /** Its place among the model's kinds of condition, which picks the line style. */
  index: number;
  label: string;
}

export interface DrawingLayerProps {
  domain: Domain;
  /**
   * A drag sends transient changes, then always one that is not (with the domain it began from, if cancelled).
   * Parts and regions may vanish with their edges and polygons; a new outline starts without any.
   */
  onChange(domain: Domain, change: { transient: boolean }): void;
  settings: DrawingSettings;
  /** Finishing or cancelling a shape returns to the select tool. */
  onSettingsChange(settings: DrawingSettings): void;
  /** Where the drawing is invalid. */
  fault?: Point | null;
  /** The kind of condition on the edges of a part; null stands for the unnamed boundary. */
  kindOf(part: string | null): EdgeKind;
  /** The form in the popover by the selected edges. See `partOf`, `assignEdges` and `freshName` in parts.ts. */
  renderCondition(edges: EdgeId[]): ReactNode;
  /** The index in `domain.regions` of the region just selected or drawn; null once none is. */
  onSelectRegion?(region: number | null): void;
}
