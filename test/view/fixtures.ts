import { dimension, dubiner } from '../../src/core/fem/dubiner';
import { AffineMap } from '../../src/core/mesh/affine-map';

export const meshOf = (vertices, triangles) => ({
  vertices: Float64Array.from(vertices.flat()),
  triangles: Int32Array.from(triangles.flat()),
  regions: new Int32Array(triangles.length),
  sides: new Int32Array(3 * triangles.length).fill(-1),
});

/** Two triangles on a square of side 1. */
export const squareAt = (x, y) =>
  meshOf(
    [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
    ],
    [
      [1, 2, 0],
      [3, 0, 2],
    ],
  );

/** The L² projection of one or two functions, by a midpoint rule that is good to about 1e-3. */
export function project(mesh, degree, ...functions) {
  const n = dimension(degree);
  const cells = 200;
  const coefficients = new Float64Array(mesh.regions.length * functions.length * n);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    map.moveTo(triangle);
    for (let i = 0; i < cells; i++) {
      for (let j = 0; i + j < cells; j++) {
        for (const third of i + j < cells - 1 ? [1 / 3, 2 / 3] : [1 / 3]) {
          const [xi, eta] = [(i + third) / cells, (j + third) / cells];
          const basis = dubiner(degree, xi, eta);
          functions.forEach((f, component) => {
            const weighted = f(map.x(xi, eta), map.y(xi, eta)) / cells ** 2;
            for (let k = 0; k < n; k++)
              coefficients[(triangle * functions.length + component) * n + k] += weighted * basis[k];
          });
        }
      }
    }
  }
  return { degree, components: functions.length, coefficients };
}
