import { useCallback, useSyncExternalStore } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Run, Runner } from './runner';

/** The present state of several runners. The list must keep its identity between renders. */
export function useRuns(entries: { runner: Runner }[]): Run[] {
  const subscribe = useCallback(
    (notify: () => void) => {
      const subscriptions = entries.map(({ runner }) => runner.store.subscribe(notify));
      return () => subscriptions.forEach((cancel) => cancel());
    },
    [entries],
  );
  const select = useShallow((list: typeof entries) => list.map(({ runner }) => runner.store.getState()));
  return useSyncExternalStore(subscribe, () => select(entries));
}
