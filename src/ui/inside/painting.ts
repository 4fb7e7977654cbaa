import { create } from 'zustand';
import type { MarkingCost } from '../../core/inspect/marking-cost';
import { pointIn } from '../../core/mesh/locate';
import type { Triangulation } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { useRun, useShownIndex } from '../state/runs';
import { setMarks } from './marking-edits';
import { question, useSubject, type Answer, type Subject } from './question';
import { useTool } from './tool';

const NOTHING: number[] = [];

/** What is painted belongs to one mesh. It joins the scenario, and so the link, when it is refined. */
const usePaint = create<{ mesh: Triangulation | null; triangles: number[] }>(() => ({
  mesh: null,
  triangles: NOTHING,
}));

export const setPainted = (mesh: Triangulation, triangles: number[]): void =>
  usePaint.setState({ mesh, triangles });

export function paint(mesh: Triangulation, stroke: number[], isOn: boolean): void {
  const before = usePaint.getState();
  const painted = new Set(before.mesh === mesh ? before.triangles : NOTHING);
  const { size } = painted;
  for (const triangle of stroke) painted[isOn ? 'add' : 'delete'](triangle);
  if (painted.size !== size) setPainted(mesh, [...painted]);
}

const useCost = question((numerics, { scenario, frame }, marked: number[]) =>
  numerics.markingCost(scenario, frame.mesh, marked),
);

interface Painting {
  /** Null while there is no step to paint on. */
  subject: Subject | null;
  painted: number[];
  cost: Answer<MarkingCost>;
  /** The run ends at this step, whatever is painted. */
  isAtTolerance: boolean;
  /** Undefined while nothing is painted, or more than the budget allows. */
  refine?: () => void;
}

export function usePainting(): Painting {
  const shown = useSubject();
  const isManual = useRun(({ scenario, stale }) => scenario?.adapt.marking === 'manual' && !stale);
  const subject = useTool() === 'mark' && isManual ? shown : null;
  const painted = usePaint(({ mesh, triangles }) => (mesh === subject?.frame.mesh ? triangles : NOTHING));
  const cost = useCost(painted.length > 0 ? painted : null);
  const index = useShownIndex();
  const isAtTolerance = useRun(
    ({ outcome, steps }) => outcome?.stopped === 'tolerance' && index === steps.length - 1,
  );
  const painting = { subject, painted, cost, isAtTolerance };
  if (!subject || !cost.value || cost.value.dofs > subject.scenario.adapt.maxDofs || isAtTolerance)
    return painting;
  const points = (): Point[] => painted.map((triangle) => pointIn(subject.frame.mesh, triangle));
  return { ...painting, refine: () => setMarks(index, points()) };
}
