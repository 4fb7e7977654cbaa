// The benchmarks of Erath and Praetorius (2007), each on squares or on the squares cut by both diagonals.
import type { Point } from '../core/scenario';
import type { TypedScenario } from '../scenario/shape';
import { polygon, rectangle } from './shapes';

type Shape = 'squares' | 'triangles';

/** Unit squares, given by their lower left corners, each in four triangles. */
function crossed(...origins: Point[]): TypedScenario['mesh'] {
  const vertices: Point[] = [];
  const numberOf = ([x, y]: Point): number => {
    const known = vertices.findIndex((vertex) => vertex[0] === x && vertex[1] === y);
    return known >= 0 ? known : vertices.push([x, y]) - 1;
  };
  const triangles = origins.flatMap(([x, y]) => {
    const corners = rectangle(x, y, x + 1, y + 1).map(numberOf);
    const centre = numberOf([x + 0.5, y + 0.5]);
    return corners.map((corner, i): [number, number, number] => [centre, corner, corners[(i + 1) % 4]]);
  });
  return { kind: 'given', vertices, triangles };
}

const benchmark = (
  cells: Shape,
  outer: Point[],
  walls: number[],
  mesh: TypedScenario['mesh'],
  exact: string,
  f = '0',
): TypedScenario => ({
  version: 1,
  domain: { outer, parts: [{ name: 'walls', ring: 0, edges: walls }] },
  mesh,
  model: {
    id: 'convection',
    data: { K: '1', w: ['0', '0'], r: '0', f },
    exact,
    boundary: { default: { dirichlet: 'exact' }, walls: { neumann: 'exact' } },
  },
  scheme: { id: 'fv-cell', flux: 'diamond', cells },
  estimator: { id: 'morley' },
  adapt: { marking: 'maximum', theta: 0.5, maxSteps: 11, maxDofs: 1100 },
});

export const smoothBenchmark = (cells: Shape): TypedScenario =>
  benchmark(
    cells,
    rectangle(0, 0, 1, 1),
    [0, 3],
    cells === 'squares' ? { kind: 'grid', nx: 2, ny: 2 } : crossed([0, 0]),
    'sinh(pi x) cos(pi y)',
  );

export const cornerBenchmark = (cells: Shape, hasSource = false): TypedScenario =>
  benchmark(
    cells,
    polygon(0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1),
    [0, 5],
    cells === 'squares' ? { kind: 'grid', nx: 4, ny: 4 } : crossed([0, 0], [-1, 0], [-1, -1]),
    `r^(2/3) sin(2 theta / 3)${hasSource ? ' + r^3' : ''}`,
    hasSource ? '-9 r' : '0',
  );
