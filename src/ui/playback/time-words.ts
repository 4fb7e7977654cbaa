import type { Step } from '../../core/frame';
import { modelOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { formatNumber } from '../maths/numbers';

export const timeUnitOf = ({ model }: Scenario): string | undefined => modelOf(model.id).time?.unit;

/** A stretch of time with the model's unit, and without trailing zeros. */
export function formatSpan(value: number, scenario: Scenario, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const number = rounded >= 1e-4 && rounded < 1e7 ? String(rounded) : formatNumber(rounded, digits);
  return [number, timeUnitOf(scenario)].filter(Boolean).join(' ');
}

/** “t = 0.35 days”, with the digits that tell a step from the one before. */
export function formatTime({ time, length }: Pick<Step, 'time' | 'length'>, scenario: Scenario): string {
  const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(time! / length!)) + 1));
  return `t = ${formatSpan(time!, scenario, digits)}`;
}
