// What a time-dependent model gives the time loop.
import type { Assessment } from '../adapt/assessment';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Frame, Step } from '../frame';
import type { ForestMesh } from '../mesh/forest';

/** `State` is all that the next step needs of the last one, its mesh too. The loop drops states freely: do not change one. */
export interface UnsteadyProblem<State> {
  countDofs(mesh: ForestMesh): number;
  /** Refuses data that make no sense on the first mesh. */
  check(mesh: ForestMesh): void;
  /** The initial value on a mesh. The first step asks again for each mesh that it tries. */
  start(mesh: ForestMesh): Fit<State>;
  /** One backward Euler step onto a mesh, which may be finer or coarser than the state's. It may throw `Diverged`. */
  advance(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State>;
  /** Times on which a step must end, since the data change there. Ascending. */
  breaks?: number[];
  /** The id of the field that shows the `solution` of a fit or a trial, if it has another. */
  solutionField?: string;
}

export interface Interval {
  from: number;
  to: number;
  /** to − from, without its round-off: equal steps have equal matrices. */
  length: number;
}

export interface Fit<State> {
  state: State;
  solution: PiecewisePolynomial;
  /** The error that a finer mesh would reduce, on each triangle. */
  indicators: Float64Array;
  /** The norm of u_h that a tolerance on that error refers to. */
  size: number;
}

/** The indicators, the size and the error in time are those of this step alone. Their squares add up over the steps. */
export interface Trial<State> extends Fit<State> {
  /** The error that a shorter step would reduce. */
  timeError: number;
  /** Errors below this are round-off, and are allowed whatever the tolerance. */
  noise?: number;
  /** Of a model with a rule of its own for the length: halve this step, or keep or double the next. */
  advice?: 'shorten' | 'keep' | 'lengthen';
  /** Called once if the step stands, and never otherwise: this is where running totals grow. */
  accept(): TimeAssessment;
}

/** `terms` and `errors` are of this step. `estimate`, `components`, `solutionNorm` and `error` cover (0, time). */
export interface TimeAssessment
  extends
    Omit<Assessment, 'indicators' | 'solution' | 'lowerBound'>,
    Pick<Step, 'estimate' | 'components' | 'parts' | 'readings' | 'iterations' | 'iterates'> {
  /** Shown with the caveats, but no reason to lower the standing. */
  remarks?: string[];
  /** Called once, after `errors`. */
  error(): number | null;
  iteratePictures?(): Frame['iterates'];
}

/** An iteration has failed, and a shorter step may help. The message is the cause, as a clause. */
export class Diverged extends Error {}
