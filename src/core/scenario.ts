/** A complete scenario: every default is written out. `src/scenario/schema.ts` makes one from typed input. */
export interface Scenario {
  version: 1;
  /** The title and the note are the author's own, and always plain text. */
  title: string;
  note: string;
  domain: Domain;
  mesh: MeshSettings;
  /** Names that formulas may use. A formula here may use the other parameters and the coordinates. */
  parameters: Record<string, number | string>;
  /** Ranges for the sliders of numeric parameters. */
  sliders: Record<string, Slider>;
  model: ModelSettings;
  scheme: SchemeSettings;
  estimator: EstimatorSettings;
  solver: SolverSettings;
  adapt: AdaptSettings;
  probes: Point[];
  /** Of a time-dependent model. */
  time?: TimeSettings;
  /** Of a model whose equations are solved by iteration. */
  nonlinear?: NonlinearSettings;
}

export type Point = [number, number];

/** Rings have either orientation and do not repeat their first point. */
export interface Domain {
  /** Of a problem in one dimension, whose drawing is a strip. Ask `intervalOf`: drawing on the strip voids it. */
  interval?: [number, number];
  outer: Point[];
  holes: Point[][];
  /** A region may touch or cross the boundary. Where regions overlap, the later one wins. */
  regions: { name: string; polygon: Point[] }[];
  /** Ring 0 is `outer`, ring i is hole i; edge j runs from point j to point j + 1. Entries may share a name. */
  parts: { name: string; ring: number; edges: number[] }[];
}

export type MeshSettings =
  | { kind: 'delaunay'; size: number }
  | { kind: 'grid'; nx: number; ny: number }
  | { kind: 'given'; vertices: Point[]; triangles: [number, number, number][] };

export interface Slider {
  min: number;
  max: number;
  scale: 'linear' | 'log';
}

/** One formula, or the formulas of a vector or of a symmetric tensor [xx, xy, yy]. */
export type Datum = string | string[];

/** In place of a formula: derive this datum from `model.exact`. */
export const FROM_EXACT = 'exact';

/** One entry, from the kind of condition to its formula: `{ neumann: '0.5' }`. */
export type BoundaryCondition = Record<string, string>;

export interface ModelSettings {
  id: string;
  data: Record<string, Datum>;
  /** By region name: the data that differ from `data`. */
  regions: Record<string, Record<string, Datum>>;
  /** By part name, and `default` for the rest of the boundary. */
  boundary: Record<string, BoundaryCondition>;
  exact: string | null;
  /** Those that the model declares, if it does. */
  options?: Record<string, OptionValue>;
  sites?: Site[];
}

/** Something placed at a point, such as a well. */
export interface Site {
  kind: string;
  at: Point;
  data: Record<string, Datum>;
}

export type OptionValue = number | string | boolean;

/** Beside the id and the degree stand the options that the scheme declares. */
export interface SchemeSettings {
  id: string;
  degree: number;
  [option: string]: OptionValue;
}

export interface EstimatorSettings {
  id: string;
  lowerBound: boolean;
  /** More estimators to compute beside it. They do not steer the refinement. */
  others: string[];
}

/** All but the id are for GMRES, and are kept while it is not in use. */
export interface SolverSettings {
  id: 'direct' | 'gmres';
  stopping: 'local' | 'global' | 'classical';
  /** The adaptive rules stop at η_alg ≤ this × η_disc. */
  algebraicShare: number;
  /** The estimator looks ahead until η_rem ≤ this × (η_disc + η_alg). */
  remainderShare: number;
  /** The classical rule stops at this relative preconditioned residual. */
  tolerance: number;
  /** The iterations between two estimates. */
  batch: number;
  restart: number;
  preconditioner: 'ilu' | 'none';
  /** On one mesh, those that look ahead included. */
  maxIterations: number;
  /** A formula for the degree of each triangle. If it is empty, all have the scheme's. */
  degrees: string;
}

export type Marking =
  'doerfler' | 'maximum' | 'equidistribution' | 'uniform' | 'manual' | 'none' | 'hp' | 'hp-remesh';

export interface AdaptSettings {
  marking: Marking;
  /** Dörfler: the share of η² to mark. Maximum: the fraction of the largest η_K. */
  theta: number;
  /** How marked triangles are refined. `auto` is what the scheme needs. */
  refinement: 'auto' | 'bisection' | 'red-green-blue' | 'delaunay';
  bisections: 1 | 2;
  /** The highest degree that hp-adaptivity may reach. */
  maxDegree: number;
  /** The most solves. */
  maxSteps: number;
  maxDofs: number;
  /** Stop at estimate ≤ tolerance × the same norm of u_h. */
  tolerance: number;
  /** Manual marking: for each step, a point in each triangle to refine. The run ends when they are used up. */
  marks: Point[][];
}

/** All but `end` and `step` steer the adaptivity, and the marking `none` leaves them idle. */
export interface TimeSettings {
  end: number;
  /** The length of the first step. */
  step: number;
  /** Also the limit to which a diverging iteration halves the step. */
  shortest: number;
  longest: number;
  /** The most bisections between a triangle and the first mesh. */
  levels: number;
  /** Triangles merge where η_K is below this share of an equal part of what the step is allowed. */
  coarsening: number;
}

export interface NonlinearSettings {
  /** `adaptive` stops at η_lin ≤ share × η_disc, and `classical` at the model's own measure ≤ tolerance. */
  stopping: 'adaptive' | 'classical';
  share: number;
  tolerance: number;
  /** In one solve. */
  maxIterations: number;
}
