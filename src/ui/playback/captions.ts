import type { Progress } from '../../../workers/numerics';
import type { Outcome } from '../../core/frame';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { AdaptSettings } from '../../core/scenario';
import { formatBound, formatCount, formatNumber, plural } from '../maths/numbers';
import { standings } from '../results/standings';
import type { Run } from '../runs/runner';
import { asSentence } from '../state/fault';
import type { Position } from './position';

const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;

/** What happens at this place of the run, with TeX between dollars. */
export function captionOf(
  { steps, frames }: Pick<Run, 'steps' | 'frames'>,
  { index, phase }: Position,
  model: ModelDeclaration,
): string {
  const step = steps[index];
  switch (phase) {
    case 'solve':
      return `Solved for ${plural(step.dofs, 'unknown')} on ${plural(step.elements, 'triangle')}, in ${duration(step.seconds.solve)}.`;
    case 'estimate': {
      const ratio = step.estimate / steps[index - 1]?.estimate;
      const trend = Number.isFinite(ratio) ? `: ${Math.round(100 * ratio)} % of the estimate before` : '';
      return `The indicators $\\eta_K$ say that the ${model.norm.label} ${standings[step.standing].verb} ${formatBound(step.estimate)}${trend}.`;
    }
    case 'mark': {
      const marked = frames[index]?.marked;
      if (!marked) return 'Marking the triangles to refine.';
      const count = marked.triangles.length;
      if (count === step.elements) return `Marked all ${plural(count, 'triangle')}.`;
      return `Marked ${formatCount(count)} of ${plural(step.elements, 'triangle')}: ${count === 1 ? 'it carries' : 'they carry'} ${Math.round(100 * marked.share)} % of $\\eta^2$.`;
    }
    case 'refine':
      return `Bisected the marked triangles, and others so that no vertex hangs: ${formatCount(step.elements)} become ${formatCount(steps[index + 1].elements)}.`;
  }
}

export function describeOutcome({ stopped, message }: Outcome, adapt: AdaptSettings): string {
  return {
    tolerance: `Finished: the estimate is within ${formatNumber(100 * adapt.tolerance)} % of the solution’s size.`,
    maxSteps: `Finished at the limit of ${plural(adapt.maxSteps, 'step')}.`,
    maxDofs: `Finished at the limit of ${plural(adapt.maxDofs, 'unknown')}.`,
    end:
      adapt.marking === 'manual'
        ? 'Your turn: mark by hand to go on.'
        : 'Finished: there is nothing more to refine.',
    failed: `The run could not go on. ${message ? asSentence(message) : ''}`,
  }[stopped];
}

export function describeProgress(progress: Progress | null): string {
  if (!progress) return 'Starting…';
  const unknowns = plural(progress.dofs, 'unknown');
  return {
    mesh: 'Meshing…',
    solve: `Solving for ${unknowns}…`,
    estimate: `Estimating, with ${unknowns}…`,
    refine: `Refining, from ${unknowns}…`,
  }[progress.phase];
}
