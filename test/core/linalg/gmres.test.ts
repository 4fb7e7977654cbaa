import { expect, test } from 'vitest';
import { Gmres } from '../../../src/core/linalg/gmres';
import { multiply } from '../../../src/core/linalg/sparse';

/** Upwind convection and diffusion on a grid of nx × ny points, with the solution sin i. */
function system(nx, ny) {
  const size = nx * ny;
  const rows = Array.from({ length: size }, (_, i) =>
    [
      [i - nx, -1],
      [i % nx > 0 ? i - 1 : -1, -2],
      [i, 5],
      [(i + 1) % nx > 0 ? i + 1 : -1, -1],
      [i + nx, -1],
    ].filter(([j]) => j >= 0 && j < size),
  );
  const rowStarts = new Int32Array(size + 1);
  rows.forEach((row, i) => (rowStarts[i + 1] = rowStarts[i] + row.length));
  const entries = rows.flat();
  const matrix = {
    size,
    rowStarts,
    columns: Int32Array.from(entries, ([j]) => j),
    values: Float64Array.from(entries, ([, a]) => a),
  };
  const solution = Float64Array.from(rows, (_, i) => Math.sin(i));
  return { matrix, solution, load: multiply(matrix, solution) };
}

function after({ matrix, load }, options, counts, tolerance = 0) {
  const gmres = new Gmres(matrix, load, new Float64Array(matrix.size), {
    restart: 100,
    preconditioner: 'ilu',
    ...options,
  });
  for (const count of counts) gmres.advance(count, tolerance);
  gmres.release();
  return gmres.state;
}

const distance = (x, y) => Math.hypot(...x.map((value, i) => value - y[i]));
const plane = system(15, 15);

test('ILU(0) of a tridiagonal matrix is exact, so one iteration solves it', () => {
  const line = system(51, 1);
  expect(distance(after(line, {}, [1]).x, line.solution)).toBeLessThan(1e-13);
});

test.each([100, 4])('pauses change nothing, with a restart after %i', (restart) => {
  expect(after(plane, { restart }, [3, 1, 6]).x).toEqual(after(plane, { restart }, [10]).x);
});

test('without a preconditioner the residual is the least in the Krylov space', () => {
  const { residual } = after(plane, { preconditioner: 'none' }, [4]);
  for (let k = 0, vector = plane.load; k < 4; k++) {
    vector = multiply(plane.matrix, vector);
    const product = residual.reduce((sum, r, i) => sum + r * vector[i], 0);
    expect(Math.abs(product)).toBeLessThan(1e-12 * Math.hypot(...residual) * Math.hypot(...vector));
  }
});

test('a tolerance stops it at the first iteration that meets it', () => {
  const { iteration, relativeResidual } = after(plane, {}, [100], 1e-6);
  expect(relativeResidual).toBeLessThanOrEqual(1e-6);
  expect(after(plane, {}, [iteration - 1]).relativeResidual).toBeGreaterThan(1e-6);
});

test.each(['ilu', 'none'])('with the preconditioner %s it ends by itself at round-off', (preconditioner) => {
  const { x, isExact, iteration } = after(plane, { preconditioner, restart: 20 }, [5000]);
  expect([isExact, iteration < 500]).toEqual([true, true]);
  expect(distance(x, plane.solution)).toBeLessThan(1e-11);
});
