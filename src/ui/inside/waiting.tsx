import type { ReactNode } from 'react';

/** In place of an answer that has not come, or will not. */
export function Waiting({ failure, children }: { failure?: string | null; children: string }): ReactNode {
  return <output className={failure ? 'mistake' : 'remark'}>{failure ?? children}</output>;
}
