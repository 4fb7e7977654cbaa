// What lessons are written with.
import type { Step } from '../core/frame';
import type { Claim, Figure, Live, Paragraph, Statement } from './lesson';

export const text = String.raw;

export const formula = (pieces: TemplateStringsArray): Paragraph => ({ formula: pieces.raw[0] });

type Template = (pieces: TemplateStringsArray, ...figures: Live<Figure>[]) => Statement;

const statement =
  (isGeneral: boolean) =>
  (holds: Claim): Template =>
  ({ raw }, ...figures) => ({ pieces: raw, figures, holds, isGeneral });

/** Said of the lesson's own scenario, and withdrawn when the student changes that. */
export const claim = statement(false);
/** Said of whatever the student has made of the scenario, whenever it holds. */
export const reading = statement(true);

export const up = (value: number): Figure => ({ value, round: 'up' });
export const down = (value: number): Figure => ({ value, round: 'down' });

/** NaN without an exact solution, so that no comparison with it holds. */
export const errorOf = (step: Step): number => step.error ?? NaN;
export const effectivity = (step: Step): number => step.estimate / errorOf(step);
export const isBound = (step: Step): boolean => step.standing === 'guaranteed';

export const between = (value: number, least: number, most: number): boolean =>
  value >= least && value <= most;

/** To within a tenth of the target, unless another share is given. */
export const near = (value: number, target: number, share = 0.1): boolean =>
  Math.abs(value - target) <= share * Math.abs(target);

/** What one of `estimator.others` says, over the true error. */
export const effectivityOf = (step: Step, id: string): number => step.others![id].estimate / errorOf(step);
