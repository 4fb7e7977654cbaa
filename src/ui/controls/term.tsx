import { memo, type ReactNode } from 'react';
import type { Labelled } from '../../core/models/declaration';
import { Prose, Tex } from '../maths/tex';
import { Popup } from './popup';

export type Meaning = Omit<Labelled, 'id'>;

/** A label in words, with its symbol beside it, that explains itself when pressed. */
export const Term = memo(function Term({ label, symbol, unit, help }: Meaning): ReactNode {
  return (
    <span className="term">
      <Popup label={`About “${label}”`} trigger={<button type="button">{label}</button>}>
        <Prose text={help} />
      </Popup>{' '}
      {symbol && <Tex tex={symbol} />}
      {unit && <span className="unit"> ({unit})</span>}
    </span>
  );
});
