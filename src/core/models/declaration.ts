import type { Step } from '../frame';
import type {
  AdaptSettings,
  Datum,
  ModelSettings,
  NonlinearSettings,
  OptionValue,
  Point,
  SchemeSettings,
  TimeSettings,
} from '../scenario';

/** Something the page shows by name. `symbol` is TeX; `help` is a sentence or two, with TeX between dollars. */
export interface Labelled {
  id: string;
  label: string;
  symbol?: string;
  /** Plain text, such as m/day. */
  unit?: string;
  /** Show it only while each of these options of the model has one of these values. */
  when?: Record<string, OptionValue[]>;
  help: string;
}

export interface DatumDeclaration extends Labelled {
  /** A tensor is one formula or [xx, xy, yy]; a vector is [x, y]. */
  shape: 'scalar' | 'vector' | 'tensor';
  default: Datum;
  /** Whether an exact solution determines it. */
  derivable: boolean;
  /** Of a material law: the name that its formula is a function of, in place of the coordinates. */
  argument?: string;
  /** Named values to choose from, such as those of soils. */
  presets?: { label: string; value: Datum }[];
}

export interface FieldDeclaration extends Labelled {
  /** `potential`: signed, with contours. `vector`: arrows over the magnitude. `density`: positive, on a log scale. */
  kind: 'potential' | 'vector' | 'density';
  /** Offer it only in the runs that have it. */
  isOptional?: boolean;
  /** Draw the jumps of its normal component across the edges. */
  showsJumps?: boolean;
  /** The id of the field that it is a repair of, and is worth seeing beside. */
  repairs?: string;
  /** In 3D it is drawn together with another surface, and `pressure` is the field that acts between them. */
  restsOn?: { field: string; pressure: string };
}

export type OptionDeclaration = Labelled &
  (
    | { choices: (Omit<Labelled, 'id'> & { value: OptionValue })[]; default: OptionValue }
    | { min: number; max: number; default: (degree: number) => number }
    /** A formula, which may be left empty; `placeholder` says what that means. */
    | { placeholder: string; default: string }
  );

export interface SchemeDeclaration extends Labelled {
  /** The first is the default. */
  degrees: number[];
  options: OptionDeclaration[];
  /** The id of the default estimator. It applies whatever the degree and the options. */
  estimator: string;
  hasLowerBound: boolean;
}

export interface Norm {
  label: string;
  /** TeX. */
  symbol: string;
}

export interface EstimatorDeclaration extends Labelled {
  /** Authors and year. */
  source: string;
  /** η_K in terms of the components, in TeX. */
  formula: string;
  /** Why it does not apply to a scheme, in a few words; null if it does. */
  obstacle(scheme: SchemeSettings): string | null;
  /** Whether it also serves on an interval. A scheme's default estimator always does. */
  servesIntervals?: boolean;
  /** What its estimate is about, where that is not the model's norm. */
  norm?: Norm;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A drawing's bounding box, and places that lie well inside the drawing. */
export interface Room extends Box {
  /** The diameter and the centre of about the largest disc that fits. */
  breadth: number;
  middle: Point;
  /** A long way from left to right. */
  lane: [from: Point, to: Point];
  /** The place nearest to this one, which is given in shares of the box. */
  near(place: Point): Point;
}

export interface Showcase {
  model?: Partial<Pick<ModelSettings, 'data' | 'boundary' | 'options' | 'sites'>>;
  adapt?: Partial<AdaptSettings>;
  time?: Partial<TimeSettings>;
}

/** All that forms, legends, plots and exports need to know of a model. It holds no numerics. */
export interface ModelDeclaration extends Labelled {
  /** TeX. */
  equation: string;
  /** What the estimate is about. */
  norm: Norm;
  data: DatumDeclaration[];
  /** Data that show the model's character on a domain of this size. They stand in where a scenario gives none. */
  example?(size: number, isInterval: boolean): Record<string, Datum>;
  /** What the page starts from when a drawing is switched to the model. */
  showcase?(room: Room): Showcase;
  /** Whether it has no version on an interval. */
  needsPlane?: boolean;
  /** Choices that are no formulas, such as a law from a list. */
  options?: OptionDeclaration[];
  /** The kinds of things that can be placed at points, each with its data. */
  sites?: (Labelled & { data: DatumDeclaration[] })[];
  /** The defaults of a time-dependent model. One that may be steady is so where a scenario gives no `time`. */
  time?: Pick<TimeSettings, 'end' | 'step'> & { unit?: string; mayBeSteady?: boolean };
  /** The defaults of a model that is solved by iteration. `measure` is what the classical rule looks at, in TeX. */
  nonlinear?: NonlinearSettings & { measure: string };
  /** Numbers that each step reports beside its estimate, such as a mass. One that is `perSite` has the keys `id-index`. */
  readings?: (Labelled & { perSite?: boolean })[];
  /** The id of the field that the probes read, where that is not `solution`. */
  probed?(model: ModelSettings, step: Step): string;
  lengthUnit?: string;
  /** The first is the default. `symbol` is what the condition prescribes. With a `labelOfZero`, edges of value 0 are drawn apart. */
  boundaryKinds: (Labelled & { labelOfZero?: string })[];
  fields: FieldDeclaration[];
  /** Curves that a frame may have drawn over it. */
  lines: Labelled[];
  components: Labelled[];
  /** The first is the default. */
  schemes: SchemeDeclaration[];
  estimators: EstimatorDeclaration[];
}

/** What a family of methods adds to a model's declaration. */
export type Additions = Partial<
  Pick<ModelDeclaration, 'fields' | 'lines' | 'components' | 'schemes' | 'estimators' | 'readings'>
>;

export function withAdditions(model: ModelDeclaration, ...all: Additions[]): ModelDeclaration {
  const joined = <Entry>(list: (of: Additions) => Entry[] | undefined): Entry[] =>
    [model, ...all].flatMap((of) => list(of) ?? []);
  return {
    ...model,
    fields: joined((of) => of.fields),
    lines: joined((of) => of.lines),
    components: joined((of) => of.components),
    schemes: joined((of) => of.schemes),
    estimators: joined((of) => of.estimators),
    readings: joined((of) => of.readings),
  };
}

/** Entries of another model that mean here what they mean there. */
export const entriesOf = <Entry extends Labelled>(entries: Entry[], ...ids: string[]): Entry[] =>
  ids.map((id) => entries.find((entry) => entry.id === id)!);
