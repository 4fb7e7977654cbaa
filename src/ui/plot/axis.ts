import { scaleLinear, scaleLog, scalePow, type ScaleContinuousNumeric } from 'd3-scale';
import { formatShort, powerOfTen } from '../../view/numbers';
import { formatCount, withMinus } from '../maths/numbers';
import type { Axis } from './series';

export type Scale = ScaleContinuousNumeric<number, number>;

const MOST_TICKS = 6;

/** A scale that holds the values with a little room, and its labelled ticks: about `count` if it is linear. */
export function layOut(
  axis: Axis,
  values: number[],
  range: [number, number],
  count = 5,
): { scale: Scale; ticks: [number, string][] } {
  const least = Math.min(...values, ...(axis.spans ?? []));
  const greatest = Math.max(...values, ...(axis.spans ?? []));
  if (axis.scale === 'linear') {
    // What is conserved varies by round-off alone, and is drawn flat.
    const room = greatest - least <= 1e-9 * Math.abs(least) ? Math.abs(least) || 1 : 0;
    // Round-off beyond a round number, such as −1e-17, does not take up another interval.
    const slack = 1e-12 * (greatest - least);
    const scale = scaleLinear([least - room + slack, greatest + room - slack], range).nice(count);
    const largest = Math.max(-least, greatest);
    const format = scale.tickFormat(count, largest >= 1e-3 && largest < 1e6 ? ',~f' : '.10~e');
    return {
      scale,
      ticks: scale
        .ticks(count)
        .filter((tick) => !axis.isWhole || Number.isInteger(tick))
        .map((tick) => [tick, tick === 0 ? '0' : withMinus(format(tick))]),
    };
  }
  if (axis.scale === 'cube-root') {
    // The cubes of round numbers lie evenly.
    const roots = scaleLinear([0, Math.cbrt(greatest) * 1.05], range);
    return {
      scale: scalePow([0, roots.domain()[1] ** 3], range).exponent(1 / 3),
      ticks: roots.ticks(5).map((root) => [root ** 3, formatCount(root)]),
    };
  }
  const decades = Math.log10(greatest / least);
  // At least most of a decade is shown, so that there are ticks to read.
  const room = 10 ** Math.max(0.07 * decades, (0.8 - decades) / 2);
  const [from, to] = [least / room, greatest * room];
  const [first, last] = [Math.floor(Math.log10(from)), Math.floor(Math.log10(to))];
  const stride = Math.ceil((last - first) / MOST_TICKS) || 1;
  const fine = last - first < 2 || decades < 1.2;
  const ticks: [number, string][] = [];
  for (let exponent = first; exponent <= last; exponent++) {
    for (const digit of fine ? [1, 2, 5] : [1]) {
      const tick = Number(`${digit}e${exponent}`);
      if (tick < from || tick > to || exponent % stride !== 0) continue;
      ticks.push([tick, fine ? formatShort(tick) : powerOfTen(exponent)]);
    }
  }
  return { scale: scaleLog([from, to], range), ticks };
}
