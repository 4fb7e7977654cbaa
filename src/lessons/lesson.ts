import type { Frame, Step } from '../core/frame';
import type { Scenario } from '../core/scenario';
import type { TypedScenario } from '../scenario/shape';
import type { View } from '../scenario/view';

export interface Lesson {
  /** What the command line runs, and what every page is a change of. */
  scenario: TypedScenario;
  sources: Source[];
  /** What the thumbnail shows: a field, at a step counted from 1. */
  cover: { change?: Change; step: number; field: string };
  pages: Page[];
}

export interface Source {
  authors: string;
  /** Null for a paper that prints none. */
  year: number | null;
  title: string;
}

/**
 * Each section that it names takes these entries in place of its own.
 * A `mesh`, or a `scheme` with an id, is replaced whole. `time: null` makes a model steady that may be so.
 */
export type Change = {
  [Section in Exclude<keyof TypedScenario, 'version' | 'note' | 'probes' | 'time'>]?: Partial<
    TypedScenario[Section]
  >;
} & { time?: TypedScenario['time'] | null };

/** What is on the screen. A run in time plays from its start, unless the view has a `time`, a `step` or an `attempt`. */
export interface Scene {
  change?: Change;
  view?: Partial<Omit<View, 'compare' | 'page' | 'present' | 'embed'>>;
  /** The runs to show beside it, each as a further change. */
  compare?: Change[];
}

export interface Page extends Scene {
  title: string;
  text: Paragraph[];
  /** Parameters whose sliders stand on the page. */
  sliders?: string[];
  question: string;
  /** The runs decide: after the trial exactly one of them holds. */
  answers: [text: string, holds: Claim][];
  /** What the button says, and what it changes of the page's scene. */
  trial: Scene & { label: string };
  explanation: Paragraph[];
}

/** A finished run. */
export interface Run {
  scenario: Scenario;
  steps: Step[];
  first: Step;
  last: Step;
  /** Counted from 1, or from the end if negative. */
  frame(step: number): Frame;
  /** As the convergence plot fits it. */
  slope(of: 'estimate' | 'error'): number;
  /** The run of this scenario with a further change. */
  with(change: Change): Run;
}

/** `run` is the one on the screen; `before` is the page's own, before its trial. */
export type Live<Value> = (run: Run, before: Run) => Value;
export type Claim = Live<boolean>;

/** A bound is rounded so that it stays one. */
export type Figure = number | { value: number; round: 'up' | 'down' };

/** A sentence about runs. */
export interface Statement {
  /** The text round the figures: one piece more than there are figures. */
  pieces: readonly string[];
  figures: Live<Figure>[];
  holds: Claim;
  /** Whether it may be said of any scenario for which it holds, and not only of the lesson's own. */
  isGeneral: boolean;
}

/** A string is true whatever is on the screen. It has TeX between dollars, and new terms between stars. */
export type Paragraph = string | { formula: string } | Statement;

export interface CatalogueEntry {
  id: string;
  title: string;
  summary: string;
  model: string;
  load(): Promise<Lesson>;
}
