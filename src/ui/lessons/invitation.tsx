import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { catalogue } from '../../lessons/catalogue';
import { pageHref } from './pages';
import { useIsNewcomer } from './progress';

/** Until the first question has been answered. */
export function Invitation(): ReactNode {
  if (!useIsNewcomer()) return null;
  return (
    <a className="invitation" href={pageHref(catalogue[0].id)}>
      <span>
        New to error estimates? <strong>Start the course</strong>
      </span>
      <ArrowRight size={16} aria-hidden />
    </a>
  );
}
