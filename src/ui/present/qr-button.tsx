import { QrCode } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { Deferred } from '../offline/deferred';
import { pause } from '../state/playback';

const QrDialog = lazy(() => import('./qr-dialog'));

export function QrButton(): ReactNode {
  const [shown, setShown] = useState(false);
  function show(): void {
    pause();
    setShown(true);
  }
  return (
    <>
      <button type="button" className="button" onClick={show}>
        <QrCode size={14} aria-hidden /> <span>QR code</span>
      </button>
      <Deferred what="The QR code">{shown && <QrDialog onClose={() => setShown(false)} />}</Deferred>
    </>
  );
}
