import { Maximize, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { enterFullScreen, stopPresenting, useBlank } from './mode';
import { QrButton } from './qr-button';

/** The actions of the projector mode. */
export function PresentBar(): ReactNode {
  const blank = useBlank();
  useEffect(() => {
    // In full screen the browser keeps Escape to itself, and this is all that the page hears of it.
    function onChange(): void {
      if (!document.fullscreenElement && !document.querySelector('dialog[open]')) stopPresenting();
    }
    document.addEventListener('fullscreenchange', onChange);
    return () => {
      document.removeEventListener('fullscreenchange', onChange);
      useBlank.setState(false);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
  return (
    <>
      <QrButton />
      {document.fullscreenEnabled && (
        <IconButton icon={Maximize} label="Full screen" shortcut="F" onClick={enterFullScreen} />
      )}
      <IconButton icon={X} label="Leave the projector mode" shortcut="Esc" onClick={stopPresenting} />
      {blank && (
        <button
          type="button"
          className="blank"
          aria-label="Show the screen again"
          onClick={() => useBlank.setState(false)}
        />
      )}
    </>
  );
}
