import { Maximize, Minus, Plus, ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CameraControls } from './use-camera';

export function ZoomButtons({ controls }: { controls: CameraControls }): ReactNode {
  const { view, magnify, showFinest, refit } = controls;
  const by = (factor: number) => () => magnify([view.width / 2, view.height / 2], factor);
  const buttons = [
    { label: 'Zoom in', Icon: Plus, act: by(2), className: 'viewport-pinchable' },
    { label: 'Zoom out', Icon: Minus, act: by(0.5), className: 'viewport-pinchable' },
    { label: 'Zoom to the smallest triangle', Icon: ScanSearch, act: showFinest },
    { label: 'Fit the domain', Icon: Maximize, act: refit },
  ];
  return (
    <div className="viewport-buttons">
      {buttons.map(({ label, Icon, act, className }) => (
        <button
          key={label}
          type="button"
          className={className}
          aria-label={label}
          title={label}
          onClick={act}
        >
          <Icon size={16} />
        </button>
      ))}
    </div>
  );
}
