import { joinFlux } from '../data/join-flux';
import { addBlock, constrain, patternOf, zeroMatrix } from '../fem/assemble';
import { dimension } from '../fem/dubiner';
import type { FluxMass } from '../fem/flux-mass';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { zeroFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { placeOf, traceSpace } from '../fem/trace-space';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { dirichletTraces } from './dirichlet-traces';
import { MixedElement } from './mixed-element';
import { solveDefinite } from './solve';
import { StoringElement } from './storing-element';

export interface MixedSolution {
  flux: RaviartThomasField;
  cellValues: PiecewisePolynomial;
}

/**
 * The mixed method in RT_l × P_l, hybridized (Arnold and Brezzi 1985): each triangle gives its flux in terms of the
 * trace λ of the potential, and the continuity of that flux is a definite system for λ.
 */
export function solveHybridized(data: DiscreteData, degree: number, mass: FluxMass): MixedSolution {
  const { mesh, source } = data;
  const space = traceSpace(mesh, degree);
  const { nDofs, dofs, signs } = space;
  const { storage } = data;
  const element = storage
    ? new StoringElement(degree, mass, new AffineMap(mesh), storage.rate)
    : new MixedElement(degree, mass);
  const { onSides } = element;
  const [width, n, nSource] = [onSides.length, dimension(degree), dimension(source.degree)];
  const map = new AffineMap(mesh);
  const moments = new Float64Array(n);
  const moveTo = (triangle: number): void => {
    element.moveTo(triangle);
    const area = map.moveTo(triangle).det / 2;
    for (let j = 0; j < Math.min(n, nSource); j++)
      moments[j] = area * source.coefficients[triangle * nSource + j];
  };

  const matrix = zeroMatrix(patternOf(nDofs, dofs, width));
  const load = new Float64Array(nDofs);
  const block = new Float64Array(width * width);
  const trace = new Float64Array(width);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += width) {
    moveTo(triangle);
    element.condense(block);
    addBlock(matrix, space, at, width, block);
    element.solve(trace, moments);
    for (let k = 0; k < width; k++) load[dofs[at + k]] += signs[at + k] * element.flux[onSides[k]];
  }
  const prescribed = new Map<number, number>(data.isPureNeumann ? [[0, 0]] : []);
  const values = dirichletTraces(data, degree);
  for (const side of mesh.boundarySides) {
    const value = values.get(side);
    const { length } = segmentOf(mesh, side);
    for (let m = 0; m <= degree; m++) {
      const at = placeOf(side, m, degree);
      if (value) prescribed.set(dofs[at], signs[at] * value[m]);
      else load[dofs[at]] += signs[at] * length * data.inflows.get(side)!.coefficients[m];
    }
  }
  constrain(matrix, load, prescribed);
  const traces = solveDefinite(matrix, load, space.points, undefined, storage?.memory);

  const flux = zeroFlux(mesh.nTriangles, degree);
  const cellValues = zeroField(mesh.nTriangles, degree);
  const potential = new Float64Array(n);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += width) {
    moveTo(triangle);
    for (let k = 0; k < width; k++) trace[k] = signs[at + k] * traces[dofs[at + k]];
    element.solve(trace, moments, potential);
    flux.coefficients.set(element.flux, triangle * element.flux.length);
    cellValues.coefficients.set(potential, triangle * n);
  }
  joinFlux(data, flux);
  return { flux, cellValues };
}
