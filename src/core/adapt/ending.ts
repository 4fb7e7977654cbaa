// When a sequence of meshes ends, or may not begin.
import type { Outcome, Step } from '../frame';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import type { Scenario } from '../scenario';

export function requireWithinLimit(dofs: number): void {
  if (dofs > limits.unknowns) {
    const [count, most] = [dofs, limits.unknowns].map(grouped);
    throw new InputError(
      'mesh',
      `the first mesh has ${count} unknowns, more than the limit of ${most}; use a coarser mesh or a lower degree`,
    );
  }
}

export const failed = (message: string): Outcome => ({ stopped: 'failed', message });

export const AT_ROUND_OFF =
  'The triangles to refine are as small as floating-point coordinates allow. Put the singular point at the origin to go deeper.';

export function stopBeforeMarking(
  { estimate, solutionNorm, dofs }: Step,
  { adapt }: Scenario,
  index: number,
): Outcome | null {
  if (estimate <= adapt.tolerance * solutionNorm) return { stopped: 'tolerance' };
  if (index + 1 >= adapt.maxSteps) return { stopped: 'maxSteps' };
  const hasEnded = adapt.marking === 'none' || (adapt.marking === 'manual' && index >= adapt.marks.length);
  return hasEnded ? { stopped: 'end' } : dofs >= adapt.maxDofs ? { stopped: 'maxDofs' } : null;
}
