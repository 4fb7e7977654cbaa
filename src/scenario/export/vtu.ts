import { dubiner } from '../../core/fem/dubiner';
import { combine, type PiecewisePolynomial } from '../../core/fem/piecewise-polynomial';
import type { Frame } from '../../core/frame';
import { AffineMap } from '../../core/mesh/affine-map';
import type { Triangulation } from '../../core/mesh/mesh';
import { escapeXml } from './escape';

const VTK_LINE = 3;
const VTK_TRIANGLE = 5;
const VTK_LAGRANGE_TRIANGLE = 69;

type Values = Float64Array | Int32Array | Uint8Array;

/** The frame on its own mesh. What lies elsewhere is in `companionVtus`. */
export function frameVtu({ mesh, fields, meshes = {}, terms, marked, step }: Frame): string {
  const isMarked = new Uint8Array(mesh.regions.length);
  for (const t of marked?.triangles ?? []) isMarked[t] = 1;
  const estimates = [
    dataArray('estimate', Float64Array.of(step.estimate)),
    // ParaView takes a file's time from an array of this name.
    ...(step.time === undefined ? [] : [dataArray('TimeValue', Float64Array.of(step.time))]),
    ...Object.entries(step.readings ?? {}).map(([id, value]) => dataArray(id, Float64Array.of(value))),
    ...Object.entries(step.others ?? {}).map(([id, other]) =>
      dataArray(`estimate_${id}`, Float64Array.of(other.estimate)),
    ),
  ];
  const cellData = [
    ...Object.entries(terms).map(([id, values]) => dataArray(`eta_${id}`, values)),
    ...(marked ? [dataArray('marked', isMarked)] : []),
  ];
  const own = Object.entries(fields).filter(([id]) => !(id in meshes));
  return fieldsVtu(mesh, own, cellData, estimates);
}

/** By name: a file for each field that has a finer mesh of its own, and one for each kind of line. */
export function companionVtus({ fields, meshes = {}, lines = {} }: Frame): Record<string, string> {
  const finer = Object.entries(fields).filter(([id]) => id in meshes);
  return Object.fromEntries([
    ...finer.map(([id, field]) => [id, fieldsVtu(meshes[id], [[id, field]])]),
    ...Object.entries(lines).map(([id, segments]) => {
      const points = new Float64Array(1.5 * segments.length);
      segments.forEach((coordinate, i) => (points[i + (i >> 1)] = coordinate));
      return [id, gridVtu(points, 2, VTK_LINE)];
    }),
  ]);
}

/**
 * Each triangle is a Lagrange cell of the highest degree among the fields, with nodes of its own, so every field is
 * represented exactly, jumps included. Cellwise constants are cell data.
 */
function fieldsVtu(
  mesh: Triangulation,
  fields: [string, PiecewisePolynomial][],
  cellData: string[] = [],
  fieldData: string[] = [],
): string {
  const degree = Math.max(1, ...fields.map(([, field]) => field.degree));
  const nodes = lagrangeNodes(degree).map(([i, j]) => [i / degree, j / degree]);
  const arrays = (isConstant: boolean): string[] =>
    fields
      .filter(([, field]) => (field.degree === 0) === isConstant)
      .map(([id, field]) =>
        dataArray(id, sample(field, mesh.regions.length, isConstant ? [[0, 0]] : nodes), widthOf(field)),
      );
  return gridVtu(positions(mesh, nodes), nodes.length, degree === 1 ? VTK_TRIANGLE : VTK_LAGRANGE_TRIANGLE, {
    PointData: arrays(false),
    CellData: [...arrays(true), dataArray('region', mesh.regions), ...cellData],
    FieldData: fieldData,
  });
}

/** A VTK unstructured grid of cells that share no point. */
function gridVtu(
  points: Float64Array,
  perCell: number,
  type: number,
  data: Partial<Record<'PointData' | 'CellData' | 'FieldData', string[]>> = {},
): string {
  const nPoints = points.length / 3;
  const nCells = nPoints / perCell;
  const section = (tag: string, arrays: string[] = []): string[] =>
    arrays.length > 0 ? [`<${tag}>`, ...arrays, `</${tag}>`] : [];
  const connectivity = new Int32Array(nPoints).map((_, i) => i);
  const offsets = new Int32Array(nCells).map((_, i) => (i + 1) * perCell);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    '<UnstructuredGrid>',
    ...section('FieldData', data.FieldData),
    `<Piece NumberOfPoints="${nPoints}" NumberOfCells="${nCells}">`,
    ...section('Points', [dataArray('points', points, 3)]),
    ...section('Cells', [
      dataArray('connectivity', connectivity),
      dataArray('offsets', offsets),
      dataArray('types', new Uint8Array(nCells).fill(type)),
    ]),
    ...section('PointData', data.PointData),
    ...section('CellData', data.CellData),
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>\n',
  ].join('\n');
}

/** VTK's order: the corners, the nodes of each edge in turn, then the triangle inside in the same way. */
function lagrangeNodes(degree: number): number[][] {
  if (degree <= 0) return degree === 0 ? [[0, 0]] : [];
  const steps = Array.from({ length: degree - 1 }, (_, i) => i + 1);
  return [
    [0, 0],
    [degree, 0],
    [0, degree],
    ...steps.map((i) => [i, 0]),
    ...steps.map((i) => [degree - i, i]),
    ...steps.map((i) => [0, degree - i]),
    ...lagrangeNodes(degree - 3).map(([i, j]) => [i + 1, j + 1]),
  ];
}

function positions(mesh: Triangulation, nodes: number[][]): Float64Array {
  const map = new AffineMap(mesh);
  const points = new Float64Array(3 * mesh.regions.length * nodes.length);
  for (let t = 0, at = 0; t < mesh.regions.length; t++) {
    map.moveTo(t);
    for (const [xi, eta] of nodes) {
      points[at] = map.x(xi, eta);
      points[at + 1] = map.y(xi, eta);
      at += 3;
    }
  }
  return points;
}

/** ParaView takes only arrays of three components for vectors. */
const widthOf = (field: PiecewisePolynomial): number => (field.components === 2 ? 3 : 1);

function sample(field: PiecewisePolynomial, nCells: number, nodes: number[][]): Float64Array {
  const bases = nodes.map(([xi, eta]) => dubiner(field.degree, xi, eta));
  const width = widthOf(field);
  const values = new Float64Array(nCells * nodes.length * width);
  for (let t = 0, at = 0; t < nCells; t++) {
    for (const basis of bases) {
      for (let c = 0; c < field.components; c++) values[at + c] = combine(field, t, c, basis);
      at += width;
    }
  }
  return values;
}

/** VTK's inline binary form is the length in bytes, then the bytes, in Base64. It loses no digit and holds NaN. */
function dataArray(name: string, values: Values, components = 1): string {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const shape = `${components > 1 ? `NumberOfComponents="${components}" ` : ''}NumberOfTuples="${values.length / components}"`;
  return `<DataArray type="${type}" Name="${escapeXml(name)}" ${shape} format="binary">${base64(bytes)}</DataArray>`;
}

/** In pieces short enough for an argument list, and a multiple of three bytes long so that none is padded. */
function base64(bytes: Uint8Array): string {
  const piece = 3 * 4096;
  let text = '';
  for (let at = 0; at < bytes.length; at += piece)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + piece)));
  return text;
}
