import { create } from 'zustand';

export interface Notice {
  text: string;
  details?: string[];
  isFailure?: boolean;
  action?: { label: string; act(): void };
}

/** What the page has to say of a file, until it is dismissed. */
export const useNotice = create<{ notice: Notice | null }>(() => ({ notice: null }));

export const notify = (notice: Notice | null): void => useNotice.setState({ notice });
