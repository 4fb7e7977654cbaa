// The true errors, and the other numbers that a step reads off its solution.
import { rootOfSquares } from '../../fem/calculus';
import { setTime } from '../../time/time-rule';
import { momentOf, type Moment } from './moment';
import { boundFrom, residualOf, type Solved } from './residual';
import type { Slab } from './slab';
import type { Gap, Theorem } from './theorems';
import { potentialGradient, Wetness } from './wetness';

/** The solution itself, for its norm. */
export const sizeGap = ({ now, setting }: Solved): Gap => ({
  saturation: now.saturation,
  gradient: potentialGradient(now, setting.equation.gravity),
  reference: now.saturation,
});

export function trueGap(
  { setting: { equation }, points }: Solved,
  ours: Omit<Moment, 'lag' | 'surplus'>,
  time: number,
): Gap {
  const { state } = equation.exact!;
  setTime(state, time);
  const [pressure, px, py] = points.cells.sample(state);
  const truth = new Wetness(equation, points, pressure, [px, py]);
  const [exact, computed] = [truth, ours].map((each) => potentialGradient(each, equation.gravity));
  const [x, y] = exact.map((slopes, d) => slopes.map((slope, i) => slope - computed[d][i]));
  return {
    saturation: truth.saturation.map((s, i) => s - ours.saturation[i]),
    gradient: [x, y],
    reference: truth.saturation,
  };
}

/** The step's share of a theorem's left side, on each triangle. That of the residual is approached from below. */
export function trueErrors(slab: Slab, { norms }: Theorem, weights: number[]): Float64Array {
  const { setting, nodes, misfit, now } = slab;
  const { fine } = slab.duals;
  const squares =
    misfit && !norms ? misfit.norms.map((norm) => norm ** 2) : new Float64Array(setting.mesh.nTriangles);
  nodes.forEach(({ share, time, loads }, q) => {
    const moment = momentOf(slab, now, share);
    const errors = norms
      ? norms.running(trueGap(slab, moment, time))
      : fine.below(setting, residualOf(slab, moment, loads, fine.degree));
    errors.forEach((error, triangle) => (squares[triangle] += (weights[q] * error) ** 2));
  });
  return squares.map(Math.sqrt);
}

export function readingsOf({ points, now, last, loads }: Solved, gap: Gap | null): Record<string, number> {
  return {
    residual: boundFrom(last.repair, last, loads),
    water: points.integral(now.saturation),
    saturated: points.integral(now.deficit.map((deficit) => Number(deficit === 0))),
    ...(gap && {
      'potential-error': rootOfSquares(points.energies(gap.gradient)),
      'saturation-error': rootOfSquares(points.distances(gap.saturation)),
    }),
  };
}
