// The true error, where an exact solution is given and does solve the problem.
import { differ } from '../../data/distance';
import { gradient, rootOfSquares } from '../../fem/calculus';
import { blend } from '../../fem/piecewise-polynomial';
import { gatherNorms, transfer } from '../../fem/transfer';
import { product, sum } from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import { formatPoint } from '../../input-error';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { gaussInTime, setTime, timeRule } from '../../time/time-rule';
import { faultOfExactSolution } from '../diffusion/check-exact';
import { trueErrors } from '../diffusion/true-error';
import { inSquares } from './bounds';
import { SIGNS, type Membranes } from './equation';
import type { Level } from './level';
import type { Slab } from './slab';
import { distances } from './start';

const TOLERANCE = 1e-6;

/** Why the exact solution does not solve the problem at some of these times, or null. */
export function faultOfExact({ pair, exact }: Membranes, mesh: Mesh, times: number[]): string | null {
  if (!exact) return null;
  const contact = new Formula([exact.gap, exact.force], 'model.exact');
  for (const time of times) {
    contact.time = time;
    const crossing = faultOfContact(contact, mesh);
    if (crossing) return crossing;
    for (const [index, membrane] of pair.entries()) {
      const source = membrane.terms.map(
        (terms, region) =>
          new Formula([sum(terms.source, product(SIGNS[index], exact.force))], membrane.source[region].field),
      );
      const boundary = membrane.conditions.flat().map(({ formula }) => formula);
      setTime([...source, ...boundary, ...Object.values(membrane.exact!).flat()], time);
      const fault = faultOfExactSolution({ ...membrane, source }, membrane.exact!, mesh);
      if (fault) return fault;
    }
  }
  return null;
}

export function faultAtStart({ pair, exact }: Membranes, mesh: Mesh): string | null {
  if (!exact) return null;
  const differs = pair.some((membrane) => {
    setTime(membrane.exact!.state, 0);
    return differ(mesh, membrane.initial, membrane.exact!.state);
  });
  return differs ? 'it starts from other heights' : null;
}

function faultOfContact(contact: Formula, mesh: Mesh): string | null {
  const rule = new TriangleQuadrature(mesh, 0);
  const samples: number[][] = [];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle += Math.ceil(mesh.nTriangles / 500)) {
    const { x, y, n, values } = rule.on(triangle, contact);
    for (let i = 0; i < n; i++) samples.push([values[0][i], values[1][i], x[i], y[i]]);
  }
  const [widest, hardest] = [0, 1].map(
    (k) => samples.reduce((most, each) => Math.max(most, Math.abs(each[k])), 0) || 1,
  );
  const bad = samples.find(([gap, force]) => Math.abs(Math.min(gap / widest, force / hardest)) > TOLERANCE);
  if (!bad) return null;
  const [gap, force, x, y] = bad;
  return `${gap < 0 ? 'the membranes cross' : force < 0 ? 'its force pulls' : 'its force acts across a gap'} at ${formatPoint(x, y)}`;
}

/** |||u − u_h||| over the step, on each triangle. */
export function energyErrors(
  { membranes, mesh, common, before, interval, length }: Slab,
  level: Level,
): Float64Array {
  const errors = membranes.pair.flatMap(({ exact }, index) => {
    const last = gradient(common, transfer(level.u[index], mesh, common));
    if (!before) return [trueErrors(mesh, exact!, last)];
    const first = gradient(common, transfer(before.u[index], before.mesh, common));
    const { nodes } = timeRule(exact!.state, mesh, interval);
    const isSteady = nodes.length === 1;
    return (isSteady ? gaussInTime(interval, [0, 1], 2) : nodes).map(({ time, share, weight }) => {
      setTime(exact!.gradient, time);
      // Of a copy, nothing is remembered from another time.
      const then = trueErrors(
        common,
        isSteady ? exact! : { ...exact! },
        blend([1 - share, first], [share, last]),
      );
      return then.map((error) => Math.sqrt(length * weight) * error);
    });
  });
  return gatherNorms(inSquares(...errors), common, mesh);
}

/** ‖u − u_h‖ at the end of the step. */
export function finalError({ membranes, mesh, interval }: Slab, level: Level): number {
  return Math.hypot(
    ...membranes.pair.map(({ exact }, index) => {
      setTime(exact!.state, interval.to);
      return rootOfSquares(distances(mesh, exact!.state, level.u[index]));
    }),
  );
}
