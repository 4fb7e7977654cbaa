import type { ModelDeclaration } from '../../core/models/declaration';

/** As many as theme.css has. */
const SERIES = 6;

/** Past the theme's colours come hues that lie between them. */
export function seriesColour(index: number): string {
  if (index < SERIES) return `var(--series-${index})`;
  const hue = 215 + 82 * (index - SERIES);
  return `light-dark(oklch(0.55 0.13 ${hue}), oklch(0.78 0.12 ${hue}))`;
}

/** For the estimators of `estimator.others`, in their order: neither the estimate's colour nor the lower bound's. */
export const otherColour = (index: number): string => seriesColour(index === 0 ? 1 : index + 2);

/** A component has this colour wherever it appears. */
export const componentColour = ({ components }: ModelDeclaration, id: string): string =>
  seriesColour(components.findIndex((component) => component.id === id));
