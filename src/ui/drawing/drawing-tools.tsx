import type { ReactNode } from 'react';
import type { DrawingSettings } from './settings';

export interface DrawingToolsProps {
  settings: DrawingSettings;
  onChange(settings: DrawingSettings): void;
  /** More buttons, such as undo and redo. Plain `<button>`s with an icon take the bar's style. */
  children?: ReactNode;
}

/** The tool bar. It takes its natural size and wraps; the parent places it. */
export function DrawingTools({ children }: DrawingToolsProps): ReactNode {
  return <div>{children}</div>;
}
