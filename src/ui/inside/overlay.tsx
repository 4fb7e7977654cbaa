import type { ReactNode } from 'react';
import './inside.css';

/** Drawn over the picture, in screen coordinates. The panel says the same in words. */
export function Overlay({ children }: { children: ReactNode }): ReactNode {
  return (
    <svg className="viewport-overlay inside-overlay" aria-hidden>
      {children}
    </svg>
  );
}

export function Haloed({ d }: { d: string }): ReactNode {
  return (
    <>
      <path className="halo" d={d} />
      <path d={d} />
    </>
  );
}
