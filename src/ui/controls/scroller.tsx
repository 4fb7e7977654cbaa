import type { ReactNode } from 'react';

/** The keyboard stops at it only while there is something to scroll. */
function watchOverflow(element: HTMLDivElement): () => void {
  const observer = new ResizeObserver(() => {
    if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
    else element.removeAttribute('tabindex');
  });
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
