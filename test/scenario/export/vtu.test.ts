import { expect, test } from 'vitest';
import { piecewiseConstant, valueAt, zeroField } from '../../../src/core/fem/piecewise-polynomial';
import { AffineMap } from '../../../src/core/mesh/affine-map';
import { companionVtus, frameVtu } from '../../../src/scenario/export/vtu';
import { elementsOf, step, twoSquares } from './sample';

const mesh = twoSquares();

function write(degree: number) {
  const fields = {
    solution: zeroField(4, degree),
    flux: zeroField(4, 1, 2),
    indicators: piecewiseConstant(Float64Array.of(1, 2, 3, 4)),
  };
  for (const { coefficients } of [fields.solution, fields.flux])
    coefficients.forEach((_, i) => (coefficients[i] = Math.sin(i + 1)));
  const marked = { triangles: Int32Array.of(2), share: 0.5 };
  const xml = frameVtu({ step, mesh, fields, terms: { flux: Float64Array.of(5, 6, 7, 8) }, marked });
  const arrays = elementsOf(xml, 'DataArray').map((element) => {
    const bytes = Uint8Array.from(Buffer.from(element.textContent!, 'base64'));
    expect(new DataView(bytes.buffer).getUint32(0, true)).toBe(bytes.length - 4);
    const Values = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array }[
      element.getAttribute('type')!
    ]!;
    return [
      `${element.parentNode!.nodeName}.${element.getAttribute('Name')}`,
      [...new Values(bytes.buffer.slice(4))],
    ];
  });
  return { fields, arrays: Object.fromEntries(arrays) as Record<string, number[]> };
}

test.each([1, 2, 3, 6])('each cell has its own values at its own nodes, for degree %i', (degree) => {
  const { fields, arrays } = write(degree);
  const n = ((degree + 1) * (degree + 2)) / 2;
  expect(arrays['Cells.types']).toEqual(Array(4).fill(degree === 1 ? 5 : 69));
  expect(arrays['Cells.offsets']).toEqual([n, 2 * n, 3 * n, 4 * n]);
  expect(new Set(arrays['Cells.connectivity']).size).toBe(4 * n);
  const map = new AffineMap(mesh);
  arrays['Cells.connectivity'].forEach((point, i) => {
    const t = Math.floor(i / n);
    const [x, y] = arrays['Points.points'].slice(3 * point);
    const [xi, eta] = [map.moveTo(t).xi(x, y), map.eta(x, y)];
    expect(arrays['PointData.solution'][point]).toBeCloseTo(valueAt(fields.solution, t, xi, eta), 10);
    expect(arrays['PointData.flux'][3 * point + 1]).toBeCloseTo(valueAt(fields.flux, t, xi, eta, 1), 10);
  });
});

test('nodes come in the order of a VTK Lagrange triangle', () => {
  const points = write(4).arrays['Points.points'];
  const map = new AffineMap(mesh).moveTo(0);
  const order = Array.from({ length: 15 }, (_, i) =>
    [map.xi(points[3 * i], points[3 * i + 1]), map.eta(points[3 * i], points[3 * i + 1])]
      .map((s) => Math.round(4 * s))
      .join(''),
  );
  expect(order.join(' ')).toBe('00 40 04 10 20 30 31 22 13 03 02 01 11 21 12');
});

test('constants, terms, regions and marks are cell data', () => {
  expect(write(1).arrays).toMatchObject({
    'CellData.indicators': [1, 2, 3, 4],
    'CellData.eta_flux': [5, 6, 7, 8],
    'CellData.region': [0, 0, 1, 1],
    'CellData.marked': [0, 0, 1, 0],
    'FieldData.estimate': [step.estimate],
  });
});

test('a field on a finer mesh and the lines get files of their own', () => {
  const coarse = { ...mesh, triangles: mesh.triangles.slice(0, 6), regions: mesh.regions.slice(0, 2) };
  const frame = {
    step: { ...step, others: { residual: { estimate: 2, standing: 'indicator', caveats: [] } } },
    mesh: coarse,
    fields: { solution: zeroField(2, 1), flux: zeroField(4, 1, 2) },
    meshes: { flux: mesh },
    lines: { volumes: Float64Array.of(1, 2, 3, 4) },
    terms: {},
    marked: null,
  };
  const names = (xml) => elementsOf(xml, 'DataArray').map((array) => array.getAttribute('Name'));
  expect(names(frameVtu(frame))).toEqual(expect.arrayContaining(['solution', 'estimate_residual']));
  expect(names(frameVtu(frame))).not.toContain('flux');
  const { flux, volumes } = companionVtus(frame);
  expect(names(flux)).toContain('flux');
  expect(elementsOf(flux, 'Piece')[0].getAttribute('NumberOfCells')).toBe('4');
  const bytes = Uint8Array.from(Buffer.from(elementsOf(volumes, 'DataArray')[0].textContent, 'base64'));
  expect([...new Float64Array(bytes.buffer.slice(4))]).toEqual([1, 2, 0, 3, 4, 0]);
});
