import type { Point } from '../core/scenario';

export { rectangle } from '../core/mesh/generate/plane';

/** From x₀, y₀, x₁, y₁, … */
export const polygon = (...coordinates: number[]): Point[] =>
  Array.from({ length: coordinates.length / 2 }, (_, i) => [coordinates[2 * i], coordinates[2 * i + 1]]);
