import { addForm, zeroMatrix } from '../../fem/assemble';
import { dimension, dubiner } from '../../fem/dubiner';
import { hierarchicalBasis } from '../../fem/hierarchical-basis';
import { referenceTensor } from '../../fem/local-basis';
import { toReferenceFlux } from '../../fem/raviart-thomas';
import { coefficientsOf } from '../../fem/reference';
import { dot, Table } from '../../fem/table';
import type { SparseMatrix } from '../../linalg/sparse';
import { once } from '../../memo';
import { AffineMap } from '../../mesh/affine-map';
import type { Points, Vectors } from './points';
import type { Setting } from './setting';

/**
 * For each test function v and trial function u, a product of theirs in Dubiner's basis. Its mean against a
 * coefficient is then a sum over the coefficient's projection.
 */
const tablesOf = once((degree: number): { mass: Table; stiffness: Table[]; drift: Table[] } => {
  const { functions, gradients } = hierarchicalBasis(degree);
  const n = dimension(degree - 1);
  const [dXi, dEta] = [0, n].map((at) => gradients.map((both) => both.subarray(at, at + n)));
  const products = (to: number, ...pairs: [Float64Array[], Float64Array[]][]): Table =>
    new Table(
      functions.flatMap((_, v) =>
        functions.map((__, u) =>
          coefficientsOf(to, (xi, eta) => {
            const basis = dubiner(degree, xi, eta);
            return pairs.reduce((sum, [test, trial]) => sum + dot(test[v], basis) * dot(trial[u], basis), 0);
          }),
        ),
      ),
    );
  const lowest = 2 * degree - 2;
  return {
    mass: products(2 * degree, [functions, functions]),
    stiffness: [
      products(lowest, [dXi, dXi]),
      products(lowest, [dXi, dEta], [dEta, dXi]),
      products(lowest, [dEta, dEta]),
    ],
    drift: [dXi, dEta].map((test) => products(2 * degree - 1, [test, functions])),
  };
});

/** (au, v) + (K(κ∇u + ξu), ∇v), by the rule of the points. */
export function matrixOf(
  setting: Setting,
  points: Points,
  a: Float64Array,
  kappa: Float64Array,
  xi: Vectors | null,
): SparseMatrix {
  const { degree, conductivity } = setting;
  const { mass, stiffness, drift } = tablesOf(degree);
  const storage = points.project(2 * degree, a).coefficients;
  const permeability = points.project(2 * degree - 2, kappa).coefficients;
  const velocity = xi && setting.darcy(points.project(2 * degree - 1, ...xi)).coefficients;
  const n = dimension(2 * degree - 1);
  const [map, tensor, reference] = [
    new AffineMap(setting.mesh),
    new Float64Array(3),
    new Float64Array(2 * n),
  ];
  const matrix = zeroMatrix(setting.pattern);
  addForm(matrix, setting.space, (triangle, block) => {
    block.fill(0);
    mass.addTo(block, 0, storage, triangle * mass.nColumns, map.moveTo(triangle).det / 2);
    referenceTensor(map, conductivity.table, conductivity.at(triangle), tensor);
    for (let k = 0; k < 3; k++)
      stiffness[k].addTo(block, 0, permeability, triangle * stiffness[k].nColumns, tensor[k]);
    if (!velocity) return;
    toReferenceFlux(map, velocity, 2 * n * triangle, n, reference);
    for (let d = 0; d < 2; d++) drift[d].addTo(block, 0, reference, d * n, -1 / 2);
  });
  return matrix;
}
