// What lessons ask of a run in time.
import type { Run } from './lesson';

export const spaceTimeUnknowns = ({ steps }: Pick<Run, 'steps'>): number =>
  steps.reduce((sum, { dofs }) => sum + dofs, 0);
