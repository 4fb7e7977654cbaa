import type { ReactNode } from 'react';
import { formatCount } from '../maths/numbers';
import { useScenario } from '../state/scenario';
import { inMode } from './links';
import { Modal } from './modal';
import { QR_CAPACITY, qrCodeOf } from './qr-code';
import { useLink } from './use-link';

/** With more modules a side, phones at the back of a room are likely to fail. */
const DENSE = 125;

export default function QrDialog({ onClose }: { onClose(): void }): ReactNode {
  const title = useScenario(({ scenario }) => scenario.title);
  const lesson = useScenario((state) => state.lesson);
  const whole = useLink();
  // The address of a lesson's page is far shorter than its scenario, and gives a coarser code.
  const link =
    lesson !== null && location.hash.startsWith(`#lesson=${lesson}`) ? inMode(location.href, 'full') : whole;
  const code = qrCodeOf(link);
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  return (
    <Modal label="QR code of the link" className="qr" onClose={onClose}>
      {code && (
        <svg viewBox={`0 0 ${code.size} ${code.size}`} shapeRendering="crispEdges" aria-label="QR code">
          <rect width={code.size} height={code.size} fill="#fff" />
          <path d={code.path} fill="#000" />
        </svg>
      )}
      <div className="stack">
        <h2>{title || 'Open this on your phone'}</h2>
        {!code && (
          <p role="alert">
            This link is too long for a QR code: it has {formatCount(link.length)} characters, and{' '}
            {formatCount(QR_CAPACITY)} fit. Put the link on your course page, or share the scenario as a file.
          </p>
        )}
        {code && code.size > DENSE && (
          <p>The link is long, so the code is fine: it may scan only from near by.</p>
        )}
        {code && isLocal && (
          <p className="remark">
            The link leads to this computer only. Put the app on a web server for others.
          </p>
        )}
        <button type="button" className="button" onClick={onClose}>
          Close
        </button>
      </div>
    </Modal>
  );
}
