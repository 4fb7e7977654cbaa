import { shallow } from 'zustand/shallow';
import type { Domain, Point, Scenario } from '../../core/scenario';
import { withDomain } from '../../scenario/edit';
import { defaultMeshSize } from '../../scenario/schema';
import { namesOf } from './names';

function diagonal({ outer }: Domain): number {
  const [xs, ys] = [0, 1].map((axis) => outer.map((point) => point[axis]));
  return Math.hypot(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
}

/** After a change of the drawing. A grid or a given mesh cannot follow it, nor can a size of quite another scale. */
export function redrawn(scenario: Scenario, domain: Domain): Scenario {
  const { mesh } = scenario;
  // While a corner moves the model stays the same object, and its forms need not be rendered again.
  const kept = (['regions', 'parts'] as const).every((kind) =>
    shallow(namesOf(domain[kind]), namesOf(scenario.domain[kind])),
  );
  const next = kept ? { ...scenario, domain } : withDomain(scenario, domain);
  const movesRegionsOnly = domain.outer === scenario.domain.outer && domain.holes === scenario.domain.holes;
  // An unfitted mesh ignores them.
  if (movesRegionsOnly && scenario.scheme.id === 'cutfem') return next;
  if (mesh.kind !== 'delaunay') return { ...next, mesh: { kind: 'delaunay', size: defaultMeshSize(domain) } };
  const growth = diagonal(domain) / diagonal(scenario.domain);
  const size = Number((mesh.size * growth).toPrecision(2));
  const rescaled = (growth > 4 || growth < 1 / 4) && size > 0 && size < Infinity;
  return rescaled ? { ...next, mesh: { ...mesh, size } } : next;
}

const cornersOf = ({ outer, holes, regions }: Domain): Point[] =>
  [outer, ...holes, ...regions.map(({ polygon }) => polygon)].flat();

export function movesOneCorner(before: Domain, after: Domain): boolean {
  const [from, to] = [before, after].map(cornersOf);
  return (
    from.length === to.length && from.filter(([x, y], i) => x !== to[i][0] || y !== to[i][1]).length === 1
  );
}
