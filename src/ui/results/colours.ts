import type { ModelDeclaration } from '../../core/models/declaration';

/** As many as theme.css has. */
const SERIES = 6;

export const seriesColour = (index: number): string => `var(--series-${index % SERIES})`;

/** A component has this colour wherever it appears. */
export const componentColour = ({ components }: ModelDeclaration, id: string): string =>
  seriesColour(components.findIndex((component) => component.id === id));
