import { ExternalLink } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useLink } from './use-link';

/** The wheel belongs to the host page. With Ctrl, which is also how a touchpad pinches, it zooms the picture. */
function spareTheWheel(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
}

export function EmbedBar(): ReactNode {
  useEffect(() => {
    addEventListener('wheel', spareTheWheel, { capture: true, passive: true });
    return () => removeEventListener('wheel', spareTheWheel, { capture: true });
  }, []);
  return (
    <a className="button" href={useLink()} target="_blank" rel="noopener">
      Open in Hypercircle <ExternalLink size={13} aria-hidden />
    </a>
  );
}
