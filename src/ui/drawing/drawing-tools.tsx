import { Circle, Magnet, MousePointer2, Pentagon, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DrawingSettings } from './settings';
import './drawing-tools.css';

const TOOLS = [
  {
    tool: 'select',
    label: 'Select',
    help: 'Move points, holes and regions; click an edge for its condition',
    Icon: MousePointer2,
  },
  { tool: 'polygon', label: 'Polygon', help: 'Draw a polygon', Icon: Pentagon },
  { tool: 'rectangle', label: 'Rectangle', help: 'Draw a rectangle', Icon: Square },
  { tool: 'circle', label: 'Circle', help: 'Draw a circle', Icon: Circle },
] as const;

const ROLES = [
  { role: 'outer', label: 'Outline', help: 'Start a new domain' },
  { role: 'hole', label: 'Hole', help: 'Cut the shape out of the domain' },
  { role: 'region', label: 'Region', help: 'Give the shape a material of its own' },
] as const;

export interface DrawingToolsProps {
  settings: DrawingSettings;
  onChange(settings: DrawingSettings): void;
  /** More buttons, such as undo and redo. Plain `<button>`s with an icon take the bar's style. */
  children?: ReactNode;
}

/** The tool bar. It takes its natural size and wraps; the parent places it. */
export function DrawingTools({ settings, onChange, children }: DrawingToolsProps): ReactNode {
  return (
    <fieldset className="drawing-tools" aria-label="Drawing tools">
      <div>
        {TOOLS.map(({ tool, label, help, Icon }) => (
          <button
            key={tool}
            type="button"
            aria-label={label}
            title={help}
            aria-pressed={settings.tool === tool}
            onClick={() => onChange({ ...settings, tool })}
          >
            <Icon size={17} />
          </button>
        ))}
        <button
          type="button"
          className="drawing-switch"
          aria-label="Snap"
          title="Snap to the grid, points and edges"
          aria-pressed={settings.snap}
          onClick={() => onChange({ ...settings, snap: !settings.snap })}
        >
          <Magnet size={17} />
        </button>
        {children}
      </div>
      {settings.tool !== 'select' && (
        <fieldset aria-label="Draw it as">
          {ROLES.map(({ role, label, help }) => (
            <button
              key={role}
              type="button"
              title={help}
              aria-pressed={settings.role === role}
              onClick={() => onChange({ ...settings, role })}
            >
              {label}
            </button>
          ))}
        </fieldset>
      )}
    </fieldset>
  );
}
