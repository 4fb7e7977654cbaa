export const phases = ['solve', 'estimate', 'mark', 'refine'] as const;
export type Phase = (typeof phases)[number];

/** What is shown of a run. Links hold it beside the scenario, and lessons state theirs with it. */
export interface View {
  /** Counted from 1. Null follows the last step. */
  step: number | null;
  phase: Phase;
  /** `mesh`, or the id of a field that the model declares. Null shows what the phase is about. */
  field: string | null;
  surface: boolean;
  meshLines: boolean;
  /** One colour range for all steps. */
  lock: boolean;
  /** The middle of the picture, the length of its shorter side, and a surface's angles. Null fits the domain. */
  camera: { x: number; y: number; span: number; turn?: number; tilt?: number } | null;
}

/** One parameter of a link. Its name and its spelling are for ever. */
interface Parameter<Value> {
  name: string;
  default: Value;
  /** Undefined for a value that makes no sense. */
  read(text: string): Value | undefined;
  write(value: NonNullable<Value>): string;
}

const flag = (name: string, initial: boolean): Parameter<boolean> => ({
  name,
  default: initial,
  read: (text) => (text === '1' ? true : text === '0' ? false : undefined),
  write: (on) => (on ? '1' : '0'),
});

const parameters: { [Key in keyof View]: Parameter<View[Key]> } = {
  step: {
    name: 'step',
    default: null,
    read: (text) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined),
    write: String,
  },
  phase: {
    name: 'phase',
    default: 'solve',
    read: (text) => phases.find((phase) => phase === text),
    write: String,
  },
  field: {
    name: 'view',
    default: null,
    read: (text) => (/^[a-z][\w-]*$/.test(text) ? text : undefined),
    write: String,
  },
  surface: flag('3d', false),
  meshLines: flag('lines', true),
  lock: flag('lock', false),
  camera: {
    name: 'camera',
    default: null,
    read(text) {
      const numbers = text.split('_').map((part) => (part.trim() === '' ? NaN : Number(part)));
      const [x, y, span, turn, tilt] = numbers;
      if (!numbers.every(Number.isFinite) || !(span > 0)) return undefined;
      return tilt === undefined ? { x, y, span } : { x, y, span, turn, tilt };
    },
    // Every digit is kept: deep in a graded corner they all count.
    write: ({ x, y, span, turn, tilt }) =>
      [x, y, span, ...(turn === undefined || tilt === undefined ? [] : [turn, tilt])].join('_'),
  },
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
