// What the lessons on nonlinear models say of Newton's method.
import type { Change, Live, Run } from './lesson';

export const classical: Change = { nonlinear: { stopping: 'classical' } };
export const adaptive: Change = { nonlinear: { stopping: 'adaptive' } };

export const iterationsOf = ({ steps }: Run): number =>
  steps.reduce((sum, step) => sum + step.iterations!, 0);
export const costRatio: Live<number> = (run, before) => iterationsOf(run) / iterationsOf(before);
export const boundRatio: Live<number> = (run, before) => run.last.estimate / before.last.estimate;
