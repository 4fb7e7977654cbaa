import { useCallback, useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Theme } from '../../view/picture';

export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (notify: () => void) => {
      const media = matchMedia(query);
      media.addEventListener('change', notify);
      return () => media.removeEventListener('change', notify);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

const SYSTEM_DARK = '(prefers-color-scheme: dark)';

/** Null follows the system. */
const useChoice = create<{ theme: Theme | null }>()(
  persist(() => ({ theme: null as Theme | null }), {
    name: 'hypercircle:appearance',
    merge(stored) {
      const theme = (stored as { theme?: unknown } | undefined)?.theme;
      return { theme: theme === 'dark' || theme === 'light' ? theme : null };
    },
  }),
);

export function useTheme(): Theme {
  const system = useMedia(SYSTEM_DARK) ? 'dark' : 'light';
  return useChoice(({ theme }) => theme) ?? system;
}

/** Choosing what the system has returns to following it. */
export function chooseTheme(theme: Theme): void {
  useChoice.setState({ theme: (theme === 'dark') === matchMedia(SYSTEM_DARK).matches ? null : theme });
}
