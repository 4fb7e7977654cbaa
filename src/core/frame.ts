import type { PiecewisePolynomial } from './fem/piecewise-polynomial';
import type { Triangulation } from './mesh/mesh';

/**
 * `guaranteed`: a theorem with no unknown constant applies. `conditional`: it would, but a hypothesis named
 * in the caveats fails or cannot be checked. `indicator`: it follows the error up to an unknown constant.
 */
export type Standing = 'guaranteed' | 'conditional' | 'indicator';

/** That of a theorem's bound, given the hypotheses that fail or cannot be checked. */
export const standingOf = (caveats: string[]): Standing =>
  caveats.length > 0 ? 'conditional' : 'guaranteed';

/** What one estimator says. */
export interface Verdict {
  estimate: number;
  standing: Standing;
  caveats: string[];
}

/** The numbers of one step: a row of the report. */
export interface Step extends Verdict {
  elements: number;
  /** Boundary unknowns count too. */
  dofs: number;
  lowerBound: number | null;
  /** The true value of the estimated norm; null without an exact solution. */
  error: number | null;
  /** By the component ids that the model declares; each is the root of a sum of squares over the elements. */
  components: Record<string, number>;
  /** By id: the estimators of `estimator.others`, if there are any. */
  others?: Record<string, Verdict>;
  /** ‖K^½∇u_h‖². */
  energy: number;
  /** The estimated norm, taken of u_h itself: what relative errors refer to. */
  solutionNorm: number;
  /** u_h at the scenario's probes; null where the mesh does not cover one. */
  probes: (number | null)[];
  seconds: { solve: number; estimate: number; refine: number };
  /** With an iterative solver: all the iterations that were needed to stop it, those that looked ahead too. */
  iterations?: number;
  /** The iterates whose error was estimated. The last is the one that the step is about. */
  iterates?: Iterate[];
  /** Where a time step ends. The estimate, its components, the error and the norm of u_h then cover (0, time). */
  time?: number;
  /** The length of a time step. */
  length?: number;
  /** By component id: what this time step alone contributes. */
  parts?: Record<string, number>;
  /** Each solve of a time step, in order. The last is the one that was accepted. */
  attempts?: Attempt[];
  /** By the reading ids that the model declares. */
  readings?: Record<string, number>;
}

export interface Attempt extends Pick<Step, 'elements' | 'dofs'> {
  /** 0 for a fit of the initial value. */
  length: number;
  /** Its error in space and in time, and what the tolerance allows of each. Null if it diverged. */
  errors: { space: number; time: number; allowed: number } | null;
  /** What came of it: the next attempt has a finer mesh, or half the length. */
  verdict: 'accepted' | 'refined' | 'shortened' | 'diverged';
}

/** What a step would say had its solver stopped here. */
export interface Iterate extends Omit<
  Step,
  'elements' | 'dofs' | 'seconds' | 'iterations' | 'iterates' | 'attempts'
> {
  /** Counted within the step. The first guess is 0. */
  iteration: number;
  /** By component id: the estimate of each source of error, which the stopping rule weighs. */
  parts: Record<string, number>;
  /** By the same ids: the true errors, where they are known. */
  trueParts: Record<string, number>;
}

/** Where the elements are polygons, they are drawn as triangles, and each of these shows its cell's indicator. */
export interface DrawnMesh extends Triangulation {
  cells?: {
    /** The cell of each triangle. */
    of: Int32Array;
    /** For each triangle, bit i says that side i lies inside the cell. */
    seams: Int32Array;
    /** Whether each triangle of the next step lies in one of this. */
    isNested: boolean;
  };
}

/** One step with all that is needed to draw it. It owns its arrays, so they may be transferred. */
export interface Frame {
  step: Step;
  mesh: DrawnMesh;
  /** By the field ids that the model declares. A field that this run does not have is left out. */
  fields: Record<string, PiecewisePolynomial>;
  /** By field id: the mesh of a field that lives on a finer one than `mesh`. */
  meshes?: Record<string, Triangulation>;
  /** By the line ids that the model declares: x₀, y₀, x₁, y₁ of each segment. */
  lines?: Record<string, Float64Array>;
  /** By component id: that term of the indicator on each triangle. */
  terms: Record<string, Float64Array>;
  /** The pictures of each of `step.iterates`. */
  iterates?: Pick<Frame, 'fields' | 'terms' | 'lines'>[];
  /** The pictures of each of `step.attempts` but the last, whose pictures are the frame's. */
  attempts?: Pick<Frame, 'mesh' | 'fields' | 'marked'>[];
  /** The triangles marked for refinement, and their share of η². Null where the run ends before marking. */
  marked: { triangles: Int32Array; share: number } | null;
}

export interface Outcome {
  stopped: 'tolerance' | 'maxSteps' | 'maxDofs' | 'end' | 'failed';
  /** Why it failed, or why it came to its end without meeting the tolerance. */
  message?: string;
}
