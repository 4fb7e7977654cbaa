import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface FoldProps {
  title: ReactNode;
  /** It opens whenever this turns true; the user may close it again. */
  open?: boolean;
  className?: string;
  children: ReactNode;
}

/** What is folded away is not rendered. */
export function Fold({ title, open = false, className = 'fold', children }: FoldProps): ReactNode {
  const [unfolded, setUnfolded] = useState(open);
  const [asked, setAsked] = useState(open);
  if (open !== asked) {
    setAsked(open);
    if (open) setUnfolded(true);
  }
  return (
    <details
      className={className}
      open={unfolded}
      onToggle={(event) => event.target === event.currentTarget && setUnfolded(event.currentTarget.open)}
    >
      <summary>
        <ChevronRight size={14} aria-hidden />
        {title}
      </summary>
      {unfolded && <div className="stack">{children}</div>}
    </details>
  );
}
