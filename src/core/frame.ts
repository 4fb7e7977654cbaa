import type { PiecewisePolynomial } from './fem/piecewise-polynomial';
import type { Triangulation } from './mesh/mesh';

/**
 * `guaranteed`: a theorem with no unknown constant applies. `conditional`: it would, but a hypothesis named
 * in the caveats fails or cannot be checked. `indicator`: it follows the error up to an unknown constant.
 */
export type Standing = 'guaranteed' | 'conditional' | 'indicator';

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
}

/** What a step would say had its solver stopped here. */
export interface Iterate extends Omit<Step, 'elements' | 'dofs' | 'seconds' | 'iterations' | 'iterates'> {
  /** Counted within the step. The first guess is 0. */
  iteration: number;
  /** By component id: the estimate of each source of error, which the stopping rule weighs. */
  parts: Record<string, number>;
  /** By the same ids: the true errors, where they are known. */
  trueParts: Record<string, number>;
}

/** One step with all that is needed to draw it. It owns its arrays, so they may be transferred. */
export interface Frame {
  step: Step;
  mesh: Triangulation;
  /** By the field ids that the model declares. A field that this run does not have is left out. */
  fields: Record<string, PiecewisePolynomial>;
  /** By field id: the mesh of a field that lives on a finer one than `mesh`. */
  meshes?: Record<string, Triangulation>;
  /** By the line ids that the model declares: x₀, y₀, x₁, y₁ of each segment. */
  lines?: Record<string, Float64Array>;
  /** By component id: that term of the indicator on each triangle. */
  terms: Record<string, Float64Array>;
  /** The pictures of each of `step.iterates`. */
  iterates?: Pick<Frame, 'fields' | 'terms'>[];
  /** The triangles marked for refinement, and their share of η². Null where the run ends before marking. */
  marked: { triangles: Int32Array; share: number } | null;
}

export interface Outcome {
  stopped: 'tolerance' | 'maxSteps' | 'maxDofs' | 'end' | 'failed';
  /** Why it failed. */
  message?: string;
}
