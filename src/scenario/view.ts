export const phases = ['solve', 'estimate', 'mark', 'refine'] as const;
export type Phase = (typeof phases)[number];
export const tools = ['draw', 'patch', 'element', 'cut', 'mark'] as const;
export const patchPictures = ['hat', 'raw', 'repaired', 'balance', 'sum'] as const;

/** What is shown of a run. Links hold it beside the scenario, and lessons state theirs with it. */
export interface View {
  /** Counted from 1. Null follows the last step. */
  step: number | null;
  /** In a run in time, unless `step` is given: the step that holds this time. With neither, the run plays. */
  time: number | null;
  /** Which solve within a time step, counted from 1. Null stays outside the step. */
  attempt: number | null;
  phase: Phase;
  /** Which of the step's iterates the phase `solve` shows, counted from 1. Null is the last. */
  iterate: number | null;
  /** `mesh`, or the id of a field that the model declares. Null shows what the phase is about. */
  field: string | null;
  surface: boolean;
  meshLines: boolean;
  /** One colour range for all steps. Null gives one to the potentials of a run in time, and to nothing else. */
  lock: boolean | null;
  /** The ids of the plots against time, joined by a dot. In a steady run, `iterations` puts that plot first. */
  plot: string | null;
  /** The middle of the picture, the length of its shorter side, and a surface's angles. Null fits the domain. */
  camera: { x: number; y: number; span: number; turn?: number; tilt?: number } | null;
  /** The id of a second field, shown next to the first. */
  beside: string | null;
  /** What the pointer does on the picture. */
  tool: (typeof tools)[number];
  /** The inspector looks at the vertex nearest to this point, or at the triangle that holds it. */
  at: [x: number, y: number] | null;
  /** Which picture of a patch the inspector shows. */
  patch: (typeof patchPictures)[number];
  cut: [x0: number, y0: number, x1: number, y1: number] | null;
  /** Show the Prager–Synge triangle and its circle. */
  circle: boolean;
  /** Measure the error against a finer solution. */
  reference: boolean;
  /** The other runs of a comparison, each packed as the scenario is, joined by dots. */
  compare: string | null;
  present: boolean;
  embed: boolean;
  /** The page of a lesson, counted from 1. */
  page: number;
}

/** One parameter of a link. Its name and its spelling are for ever. */
interface Parameter<Value> {
  name: string;
  default: Value;
  /** Undefined for a value that makes no sense. */
  read(text: string): Value | undefined;
  write(value: NonNullable<Value>): string;
}

const flag = <Default>(name: string, initial: Default): Parameter<boolean | Default> => ({
  name,
  default: initial,
  read: (text) => (text === '1' ? true : text === '0' ? false : undefined),
  write: (on) => (on ? '1' : '0'),
});

const choice = <Value extends string>(name: string, values: readonly Value[]): Parameter<Value> => ({
  name,
  default: values[0],
  read: (text) => values.find((value) => value === text),
  write: String,
});

const count = <Default>(name: string, initial: Default): Parameter<number | Default> => ({
  name,
  default: initial,
  read: (text) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined),
  write: String,
});

const word = (name: string, pattern: RegExp): Parameter<string | null> => ({
  name,
  default: null,
  read: (text) => (pattern.test(text) ? text : undefined),
  write: String,
});

const readNumbers = (text: string): number[] =>
  text.split('_').map((part) => (part.trim() === '' ? NaN : Number(part)));

const numbers = <Tuple extends number[]>(name: string, length: Tuple['length']): Parameter<Tuple | null> => ({
  name,
  default: null,
  read(text) {
    const values = readNumbers(text);
    return values.length === length && values.every(Number.isFinite) ? (values as Tuple) : undefined;
  },
  write: (values) => values.join('_'),
});

const FIELD_ID = /^[a-z][\w-]*$/;

const parameters: { [Key in keyof View]: Parameter<View[Key]> } = {
  step: count('step', null),
  time: {
    name: 't',
    default: null,
    read: (text) => readNumbers(text).find((time) => time >= 0 && time < Infinity),
    write: String,
  },
  attempt: count('attempt', null),
  phase: choice('phase', phases),
  iterate: count('iterate', null),
  field: word('view', FIELD_ID),
  surface: flag('3d', false),
  meshLines: flag('lines', true),
  lock: flag('lock', null),
  plot: word('plot', /^[a-z][\w.-]*$/),
  camera: {
    name: 'camera',
    default: null,
    read(text) {
      const values = readNumbers(text);
      const [x, y, span, turn, tilt] = values;
      if (!values.every(Number.isFinite) || !(span > 0)) return undefined;
      return tilt === undefined ? { x, y, span } : { x, y, span, turn, tilt };
    },
    // Every digit is kept: deep in a graded corner they all count.
    write: ({ x, y, span, turn, tilt }) =>
      [x, y, span, ...(turn === undefined || tilt === undefined ? [] : [turn, tilt])].join('_'),
  },
  beside: word('beside', FIELD_ID),
  tool: choice('tool', tools),
  at: numbers('at', 2),
  patch: choice('patch', patchPictures),
  cut: numbers('cut', 4),
  circle: flag('circle', false),
  reference: flag('reference', false),
  compare: word('compare', /./),
  present: flag('present', false),
  embed: flag('embed', false),
  page: count('page', 1),
};

const table = Object.entries(parameters) as [keyof View, Parameter<unknown>][];

/** Whatever is missing or makes no sense takes its default. */
export function decodeView(fragment: URLSearchParams): View {
  const entries = table.map(([key, parameter]) => {
    const text = fragment.get(parameter.name);
    return [key, (text === null ? undefined : parameter.read(text)) ?? parameter.default];
  });
  return Object.fromEntries(entries) as View;
}

/** Defaults are left out. */
export function encodeView(view: View): URLSearchParams {
  const fragment = new URLSearchParams();
  for (const [key, parameter] of table) {
    const value = view[key];
    if (value !== null && value !== parameter.default) fragment.set(parameter.name, parameter.write(value));
  }
  return fragment;
}

export const defaultView = decodeView(new URLSearchParams());
