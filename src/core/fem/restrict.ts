import { once } from '../memo';
import { SPLIT_POINTS, type Split } from '../mesh/submesh';
import { dimension, dubiner } from './dubiner';
import { zeroField, type PiecewisePolynomial } from './piecewise-polynomial';
import { barycentric, coefficientsOf } from './reference';
import { range, Table } from './table';

/** From the coefficients of a triangle to those of all its children. */
export function restriction(degree: number, split: Split): Table {
  const onChild = (j: number, points: number[]): Float64Array =>
    coefficientsOf(degree, (xi, eta) => {
      const [x, y] = [0, 1].map((d) =>
        barycentric(xi, eta).reduce((sum, hat, i) => sum + hat * SPLIT_POINTS[points[i]][d], 0),
      );
      return dubiner(degree, x, y)[j];
    });
  return Table.fromColumns(
    range(dimension(degree)).map((j) => split.flatMap((points) => [...onChild(j, points)])),
  );
}

const tables = new Map<Split, (degree: number) => Table>();

/** The same scalar function, on the submesh. */
export function restrict({ degree, coefficients }: PiecewisePolynomial, split: Split): PiecewisePolynomial {
  const nParents = coefficients.length / dimension(degree);
  const field = zeroField(split.length * nParents, degree);
  if (!tables.has(split))
    tables.set(
      split,
      once((own: number) => restriction(own, split)),
    );
  tables.get(split)!(degree).applyToEach(field.coefficients, coefficients, nParents);
  return field;
}
