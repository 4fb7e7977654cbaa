import type { ReactNode } from 'react';
import { pixelsPerUnit, type View } from '../../view/camera';
import { formatShort, tidyStep } from '../../view/numbers';

export function ScaleBar({ view, unit }: { view: View; unit?: string }): ReactNode {
  const length = tidyStep(36 / pixelsPerUnit(view));
  return (
    <p className="viewport-scale">
      <i style={{ width: length * pixelsPerUnit(view) }} />
      <span className="viewport-unseen">Scale bar of length </span>
      {formatShort(length)}
      {unit && ` ${unit}`}
    </p>
  );
}
