import { limits } from '../../core/limits';
import type { AdaptSettings, Point } from '../../core/scenario';
import { mainRunner } from '../state/runs';
import { editSection, useScenario } from '../state/scenario';
import { setView } from '../state/view';

/** A budget that a hand can spend: this many times the unknowns of the first mesh. */
const GROWTH = 12;

/** What held before the marking was taken over. */
let before: Partial<AdaptSettings> = {};

function editMarking(change: Partial<AdaptSettings>): void {
  editSection('adapt', change);
  setView({ step: null, phase: 'solve' });
}

export function startMarking(): void {
  const { marking, maxDofs, maxSteps, marks } = useScenario.getState().scenario.adapt;
  if (marking === 'manual') return;
  before = { marking, maxDofs, maxSteps };
  const first = mainRunner.store.getState().steps[0]?.dofs ?? Infinity;
  const budget = marks.length > 0 ? maxDofs : Math.min(maxDofs, Number((GROWTH * first).toPrecision(1)));
  editMarking({ marking: 'manual', maxDofs: budget });
}

export function stopMarking(): void {
  editMarking({ marking: 'doerfler', ...before, marks: [] });
  before = {};
  setView({ tool: 'draw' });
}

/** Keeps the marks of the first `count` steps, and adds those of one more. */
export function setMarks(count: number, ...added: [] | [Point[]]): void {
  const { marks, maxSteps } = useScenario.getState().scenario.adapt;
  const kept = [...marks.slice(0, count), ...added];
  editMarking({ marks: kept, maxSteps: Math.min(limits.steps, Math.max(maxSteps, kept.length + 1)) });
}
