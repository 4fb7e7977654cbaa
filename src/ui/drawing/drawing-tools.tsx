import { Circle, Magnet, MousePointer2, Pentagon, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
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
  /** More buttons, such as undo and redo. */
  children?: ReactNode;
}

export function DrawingTools({ settings, onChange, children }: DrawingToolsProps): ReactNode {
  return (
    <fieldset className="drawing-tools" aria-label="Drawing tools">
      {TOOLS.map(({ tool, label, help, Icon }) => (
        <IconButton
          key={tool}
          icon={Icon}
          label={label}
          title={help}
          aria-pressed={settings.tool === tool}
          onClick={() => onChange({ ...settings, tool })}
        />
      ))}
      <IconButton
        icon={Magnet}
        label="Snap"
        className="icon-button drawing-switch"
        title="Snap to the grid, points and edges"
        aria-pressed={settings.snap}
        onClick={() => onChange({ ...settings, snap: !settings.snap })}
      />
      {children}
      {settings.tool !== 'select' && (
        <fieldset className="drawing-roles" aria-label="Draw it as">
          {ROLES.map(({ role, label, help }) => (
            <button
              key={role}
              type="button"
              className="button quiet"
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
