import type { Progress } from '../../../workers/numerics';
import { refinementOf } from '../../core/adapt/refinement-rule';
import type { Outcome, Step } from '../../core/frame';
import { intervalOf } from '../../core/interval/strip';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { Scenario } from '../../core/scenario';
import { formatBound, formatCount, formatNumber, plural } from '../maths/numbers';
import { standings } from '../results/standings';
import type { Run } from '../runs/runner';
import { asSentence } from '../state/fault';
import type { Position } from './position';

const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;

export function iterateCaption(
  { iterates = [], iterations = 0 }: Step,
  shown: number | undefined,
  { components }: ModelDeclaration,
): string {
  const { iteration, parts } = iterates.at(shown ?? -1)!;
  const sizes = Object.entries(parts)
    .map(([id, size]) => {
      const { symbol, label = id } = components.find((component) => component.id === id) ?? {};
      return `${symbol ? `$${symbol}$` : label.toLowerCase()} is ${formatNumber(size)}`;
    })
    .join(', ');
  if (shown !== undefined)
    return `${iteration === 0 ? 'The first guess' : `After ${plural(iteration, 'iteration')}`}: ${sizes}.`;
  const ahead =
    iterations > iteration ? `, and ${formatCount(iterations - iteration)} more to look ahead` : '';
  return `Stopped after ${plural(iteration, 'iteration')}${ahead}: ${sizes}.`;
}

function refineCaption(scenario: Run['scenario'], before: Step, after: Step): string {
  const triangles = `${formatCount(before.elements)} become ${formatCount(after.elements)}`;
  const both = `${plural(after.elements, 'triangle')} and ${plural(after.dofs, 'unknown')}`;
  if (scenario && intervalOf(scenario.domain)) return `Halved the marked cells: ${triangles}.`;
  if (scenario?.solver.id === 'gmres')
    return `Cut each marked triangle into four and no other, so nodes may hang: ${triangles}.`;
  if (scenario?.adapt.marking === 'hp')
    return `Bisected some triangles, or gave them a higher degree: now there are ${both}.`;
  if (scenario?.adapt.marking === 'hp-remesh')
    return `Made a new mesh from the wanted sizes and degrees, with ${both}.`;
  if (scenario?.scheme.cells === 'squares')
    return `Cut the marked squares into four, and others so that no side has two hanging nodes: ${triangles}.`;
  if (scenario?.scheme.cells === 'polygons')
    return `Refined the triangles under the marked cells, and drew a cell round each vertex: ${triangles}.`;
  const rule = scenario && refinementOf(scenario);
  if (rule === 'red-green-blue')
    return `Cut each marked triangle into four, and others so that no vertex hangs: ${triangles}.`;
  if (rule === 'delaunay')
    return `Added the midpoints of the marked triangles’ edges, and made the mesh Delaunay again: ${triangles}.`;
  return `Bisected the marked triangles, and others so that no vertex hangs: ${triangles}.`;
}

/** What happens at this place of the run, with TeX between dollars. */
export function captionOf(
  { scenario, steps, frames }: Pick<Run, 'scenario' | 'steps' | 'frames'>,
  { index, phase, iterate }: Position,
  model: ModelDeclaration,
): string {
  const step = steps[index];
  const isInterval = scenario !== null && intervalOf(scenario.domain) !== null;
  const element = isInterval || (scenario?.scheme.cells ?? 'triangles') !== 'triangles' ? 'cell' : 'triangle';
  switch (phase) {
    case 'solve':
      if (step.iterates) return iterateCaption(step, iterate, model);
      return `Solved for ${plural(step.dofs, 'unknown')} on ${plural(step.elements, element)}, in ${duration(step.seconds.solve)}.`;
    case 'estimate': {
      const ratio = step.estimate / steps[index - 1]?.estimate;
      const trend = Number.isFinite(ratio) ? `: ${Math.round(100 * ratio)} % of the estimate before` : '';
      return `The indicators $\\eta_K$ say that the ${model.norm.label} ${standings[step.standing].verb} ${formatBound(step.estimate)}${trend}.`;
    }
    case 'mark': {
      const marked = frames[index]?.marked;
      if (scenario?.adapt.marking === 'hp-remesh')
        return 'Chose a size and a degree for each place, from the indicators and the smoothness there.';
      if (!marked) return `Marking the ${element}s to refine.`;
      // The picture shows each cell of an interval as two triangles.
      const cells = frames[index]!.mesh.cells?.of;
      const count = new Set(marked.triangles.map((k) => (isInterval ? k >> 1 : (cells?.[k] ?? k)))).size;
      if (scenario?.adapt.marking === 'hp')
        return `Marked ${formatCount(count)} of ${plural(step.elements, 'triangle')}. Where the error is large, a smooth solution asks for a higher degree and a rough one for bisection.`;
      if (count === step.elements) return `Marked all ${plural(count, element)}.`;
      const square = step.iterates ? '\\eta_{\\mathrm{disc}}^2' : '\\eta^2';
      return `Marked ${formatCount(count)} of ${plural(step.elements, element)}: ${count === 1 ? 'it carries' : 'they carry'} ${Math.round(100 * marked.share)} % of $${square}$.`;
    }
    case 'refine':
      return refineCaption(scenario, step, steps[index + 1]);
  }
}

export function describeOutcome({ stopped, message }: Outcome, { adapt, time }: Scenario): string {
  // The results have room for the message.
  if (time && stopped !== 'end') return 'The run could not reach its end.';
  if (time) return message ? 'Finished, but the tolerance is missed.' : 'Finished at the end time.';
  return {
    tolerance: `Finished: the estimate is within ${formatNumber(100 * adapt.tolerance)} % of the solution’s size.`,
    maxSteps: `Finished at the limit of ${plural(adapt.maxSteps, 'step')}.`,
    maxDofs: `Finished at the limit of ${plural(adapt.maxDofs, 'unknown')}.`,
    end:
      adapt.marking === 'manual'
        ? 'Your turn: mark by hand to go on.'
        : adapt.marking === 'none'
          ? 'Finished: the mesh is fixed.'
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
