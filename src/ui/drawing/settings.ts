export type Tool = 'select' | 'polygon' | 'rectangle' | 'circle';
/** What a new shape becomes. */
export type Role = 'outer' | 'hole' | 'region';

export interface DrawingSettings {
  tool: Tool;
  role: Role;
  snap: boolean;
}

export const defaultDrawingSettings: DrawingSettings = { tool: 'select', role: 'outer', snap: true };
