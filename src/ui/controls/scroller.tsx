import type { ReactNode } from 'react';

/** Smaller type would be hard to read. */
const LEAST_SCALE = 0.75;

/** The type shrinks to fit. The keyboard stops at the element only while there is still something to scroll. */
function fit(element: HTMLElement): void {
  const { style } = element.firstElementChild as HTMLElement;
  style.fontSize = '';
  const { clientWidth, scrollWidth } = element;
  if (scrollWidth > clientWidth)
    style.fontSize = `${Math.max(LEAST_SCALE, Math.floor((50 * clientWidth) / scrollWidth) / 50)}em`;
  if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
  else element.removeAttribute('tabindex');
}

function watchOverflow(element: HTMLDivElement): () => void {
  // An observer may not resize what it observes.
  const observer = new ResizeObserver(() => requestAnimationFrame(() => fit(element)));
  observer.observe(element);
  observer.observe(element.firstElementChild!);
  return () => observer.disconnect();
}

/** For a formula or a table that may be wider than its panel. */
export function Scroller({
  className = '',
  children,
}: {
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`scroller ${className}`} ref={watchOverflow}>
      <div>{children}</div>
    </div>
  );
}
