import { onSquare } from './scenarios';

const ring = (...xy) => xy.flatMap((x, i) => (i % 2 === 0 ? [[x, xy[i + 1]]] : []));

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The unit square with a triangular hole, whose edges take the default condition, and the region `strip`. */
export const withHole = (model, rest) =>
  onSquare(model, {
    domain: {
      holes: [ring(0.25, 0.3, 0.5, 0.35, 0.3, 0.6)],
      regions: [{ name: 'strip', polygon: ring(0.7, 0, 1, 0, 1, 1, 0.75, 1) }],
    },
    mesh: { kind: 'delaunay', size: 0.6 },
    ...rest,
  });

/** All that can break an identity at once: a hole, a tensor K that jumps and varies, and mixed data of no degree. */
export const roughProblem = (rest) =>
  withHole(
    {
      data: { K: [2, 0.7, 1], f: 'sin(3x + y)' },
      regions: { strip: { K: ['30 + 10y', '3x', '20'] } },
      boundary: {
        top: { neumann: 'cos(2x)' },
        right: { neumann: 'e^y' },
        default: { dirichlet: 'sin(x - 2y^2)' },
      },
    },
    rest,
  );
