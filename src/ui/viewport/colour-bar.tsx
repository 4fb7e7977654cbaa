import { useState, type ReactNode } from 'react';
import { ticksOf, type ColourScale } from '../../view/colour-scale';
import { colourMaps } from '../../view/colours';
import { formatShort } from '../../view/numbers';
import { useSize } from './use-size';

/** A symbol of more pixels would reach into the picture, so the label stands in for it. */
const WIDEST_SYMBOL = 72;

interface ColourBarProps {
  scale: ColourScale;
  label: string;
  symbol: ReactNode;
}

/** A pointed end says that values in view go beyond it. */
export function ColourBar({ scale, label, symbol }: ColourBarProps): ReactNode {
  const [typeset, setTypeset] = useState<HTMLElement | null>(null);
  const width = useSize(typeset)?.width ?? 0;
  const worded = !symbol || width > WIDEST_SYMBOL;
  const colourAt = colourMaps[scale.kind];
  const stops = Array.from({ length: 33 }, (_, i) => colourAt(i / 32));
  const [min, max] = scale.range.map((end) => formatShort(end, 3));
  const [below, above] = scale.exceeded;
  return (
    <figure className="colour-bar" aria-label={`Colour scale of ${label}, from ${min} to ${max}`}>
      <div className="colour-bar-symbol" aria-hidden="true">
        <div ref={setTypeset} data-unused={worded}>
          {symbol}
        </div>
        {worded && label}
      </div>
      <div
        className="colour-bar-strip"
        style={{ background: `linear-gradient(to top, ${stops.join()})` }}
        aria-hidden="true"
      >
        {above && <i className="colour-bar-above" style={{ background: colourAt(1) }} />}
        {below && <i className="colour-bar-below" style={{ background: colourAt(0) }} />}
        {ticksOf(scale).map((tick) => (
          <span key={tick.label} style={{ bottom: `${100 * tick.level}%` }}>
            {tick.label}
          </span>
        ))}
      </div>
    </figure>
  );
}
