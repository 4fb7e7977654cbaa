import { requireContinuity } from '../../data/continuity';
import { dirichletSides, boundaryValue } from '../../data/dirichlet';
import { InputError } from '../../input-error';
import { segmentOf } from '../../mesh/affine-map';
import { unreachedTriangle } from '../../mesh/components';
import { NONE, type Mesh } from '../../mesh/mesh';
import { pointAlong } from '../../quadrature/breaks';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import type { Membranes } from './equation';

/** Refuses boundary data for which there is no solution, at the time that their formulas are set to. */
export function requireSoundRim({ pair, rimGap }: Membranes, mesh: Mesh): void {
  const sides = dirichletSides(mesh, pair[0].conditions);
  if (sides.length === 0)
    throw new InputError('model.boundary', 'nothing holds the membranes; fix the rim on at least one edge');
  if (unreachedTriangle(mesh, [0]) !== NONE) throw new InputError('mesh', 'the mesh falls into pieces');
  for (const { conditions } of pair.toReversed()) requireContinuity(mesh, conditions);

  const rule = new SideQuadrature(2);
  for (const side of sides) {
    const segment = segmentOf(mesh, side);
    rule.on(segment, rimGap);
    const fractions = [0, 1 / 2, 1, ...Array.from({ length: rule.n }, (_, i) => rule.fraction(i))];
    const gaps = fractions.map((s) => boundaryValue(rimGap, segment, s));
    // A gap that closes on a side may dip below zero by round-off.
    const slopes = fractions.map((s) => Math.hypot(...rimGap.at(...pointAlong(segment, s)).slice(1, 3)));
    const noise = 1e-9 * segment.length * Math.max(0, ...slopes.filter(Number.isFinite));
    const least = Math.min(...gaps);
    if (least >= -noise) continue;
    const when = rimGap.isUnsteady ? ` at t = ${Number(rimGap.time.toPrecision(4))}` : '';
    rimGap.refuse(
      `the membranes would cross on the rim, where no force can part them${when}: the gap must not be negative, but is ${Number(least.toPrecision(4))}`,
      ...pointAlong(segment, fractions[gaps.indexOf(least)]),
    );
  }
}
