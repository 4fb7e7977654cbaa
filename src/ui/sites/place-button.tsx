import { MapPin } from 'lucide-react';
import type { ReactNode } from 'react';
import { togglePlacing, useMarkers } from './markers';

/** Makes the next click on the picture place one of these. */
export function PlaceButton({ label, help }: { label: string; help: string }): ReactNode {
  const isOn = useMarkers(({ placing }) => placing === label);
  return (
    <button
      type="button"
      className="button"
      title={help.replaceAll('$', '')}
      aria-pressed={isOn}
      onClick={() => togglePlacing(label)}
    >
      <MapPin size={14} aria-hidden /> New {label.toLowerCase()}
    </button>
  );
}
