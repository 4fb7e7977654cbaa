import { Maximize, Minus, Plus, ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import type { CameraControls } from './use-camera';

export function ZoomButtons({ controls }: { controls: CameraControls }): ReactNode {
  const { view, magnify, showFinest, refit } = controls;
  const by = (factor: number) => () => magnify([view.width / 2, view.height / 2], factor);
  return (
    <div className="viewport-buttons">
      <IconButton icon={Plus} label="Zoom in" data-pinchable onClick={by(2)} />
      <IconButton icon={Minus} label="Zoom out" data-pinchable onClick={by(0.5)} />
      <IconButton icon={ScanSearch} label="Zoom to the smallest triangle" onClick={showFinest} />
      <IconButton icon={Maximize} label="Fit the domain" onClick={refit} />
    </div>
  );
}
