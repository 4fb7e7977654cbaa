import type { Datum, OptionValue } from '../scenario';

/** Something the page shows by name. `symbol` is TeX; `help` is a sentence or two, with TeX between dollars. */
export interface Labelled {
  id: string;
  label: string;
  symbol?: string;
  help: string;
}

export interface DatumDeclaration extends Labelled {
  /** A tensor is one formula or [xx, xy, yy]; a vector is [x, y]. */
  shape: 'scalar' | 'vector' | 'tensor';
  default: Datum;
  /** Whether an exact solution determines it. */
  derivable: boolean;
}

export interface FieldDeclaration extends Labelled {
  /** `potential`: signed, with contours. `vector`: arrows over the magnitude. `density`: positive, on a log scale. */
  kind: 'potential' | 'vector' | 'density';
}

export type OptionDeclaration = Labelled &
  (
    | { choices: (Omit<Labelled, 'id'> & { value: OptionValue })[]; default: OptionValue }
    | { min: number; max: number; default: (degree: number) => number }
  );

export interface SchemeDeclaration extends Labelled {
  /** The first is the default. */
  degrees: number[];
  options: OptionDeclaration[];
  /** The ids of the estimators that apply. The first is the default. */
  estimators: string[];
  hasLowerBound: boolean;
}

export interface EstimatorDeclaration extends Labelled {
  /** Authors and year. */
  source: string;
  /** η_K in terms of the components, in TeX. */
  formula: string;
}

/** All that forms, legends, plots and exports need to know of a model. It holds no numerics. */
export interface ModelDeclaration extends Labelled {
  /** TeX. */
  equation: string;
  /** What the estimate is about. */
  norm: { label: string; symbol: string };
  data: DatumDeclaration[];
  /** The first is the default. `symbol` is what the condition prescribes. */
  boundaryKinds: Labelled[];
  fields: FieldDeclaration[];
  components: Labelled[];
  /** The first is the default. */
  schemes: SchemeDeclaration[];
  estimators: EstimatorDeclaration[];
}
