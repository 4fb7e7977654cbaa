import { dubiner } from '../src/core/fem/dubiner';
import type { Frame } from '../src/core/frame';
import { boxOf, vertexAt } from '../src/core/mesh/generate/plane';
import type { Triangulation } from '../src/core/mesh/mesh';
import type { FieldDeclaration } from '../src/core/models/declaration';
import type { Point } from '../src/core/scenario';
import { colourScale, levelOf } from '../src/view/colour-scale';
import { colourMaps } from '../src/view/colours';
import { fieldRange, shownValue } from '../src/view/range';

/** Coordinates are whole numbers up to this. */
const SIZE = 400;
/** A field that varies is drawn in flat tiles about this wide. */
const TILE = 22;
const COLOURS = 32;

/** The reference triangle, cut into n² equal ones. */
function* tiles(n: number): Generator<Point[]> {
  const at = (i: number, j: number): Point => [i / n, j / n];
  for (let i = 0; i < n; i++) {
    for (let j = 0; i + j < n; j++) {
      yield [at(i, j), at(i + 1, j), at(i, j + 1)];
      if (i + j < n - 1) yield [at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    }
  }
}

/** The corners of each triangle in the picture, without those too small to see. */
function inPixels({ vertices, triangles, regions }: Triangulation): Map<number, Point[]> {
  const points = Array.from({ length: vertices.length / 2 }, (_, vertex) => vertexAt(vertices, vertex));
  const [left, bottom, right, top] = boxOf(points);
  const scale = (SIZE - 4) / Math.max(right - left, top - bottom);
  const place = ([x, y]: Point): Point => [
    SIZE / 2 + scale * (x - (left + right) / 2),
    SIZE / 2 - scale * (y - (bottom + top) / 2),
  ];
  const corners = Array.from(regions, (_, t) => [0, 1, 2].map((i) => place(points[triangles[3 * t + i]])));
  return new Map([...corners.entries()].filter(([, each]) => width(each) > 1));
}

const width = (corners: Point[]): number =>
  Math.max(...corners.map(([x, y], i) => Math.hypot(x - corners.at(i - 1)![0], y - corners.at(i - 1)![1])));

function outline(corners: Point[]): string {
  const [x0, y0, x1, y1, x2, y2] = corners.flat().map(Math.round);
  return `M${x0} ${y0}l${x1 - x0} ${y1 - y0} ${x2 - x1} ${y2 - y1}z`.replaceAll(' -', '-');
}

/** The sides of a triangle that are no seams inside its cell. */
const borders = (corners: Point[], seams: number): string =>
  [0, 1, 2]
    .filter((i) => !(seams & (1 << i)))
    .map((i) => `M${[1, 2].flatMap((k) => corners[(i + k) % 3].map(Math.round)).join(' ')}`)
    .join('');

/** A field in the app's colours under the mesh. The ground is clear, so it suits both themes. */
export function thumbnailSvg(frame: Frame, { id, kind }: FieldDeclaration): string {
  const [values, mesh] = [frame.fields[id], frame.meshes?.[id] ?? frame.mesh];
  const range = fieldRange({ values, kind }, mesh);
  const level = levelOf(colourScale(kind, range, range));
  const paths = Array.from({ length: COLOURS + 1 }, () => '');
  for (const [triangle, corners] of inPixels(mesh)) {
    const [a, b, c] = corners;
    const place = ([xi, eta]: Point): Point =>
      [0, 1].map((d) => a[d] + xi * (b[d] - a[d]) + eta * (c[d] - a[d])) as Point;
    for (const tile of tiles(values.degree === 0 ? 1 : Math.ceil(width(corners) / TILE))) {
      const [xi, eta] = [0, 1].map((d) => (tile[0][d] + tile[1][d] + tile[2][d]) / 3);
      const height = level(shownValue(values, triangle, dubiner(values.degree, xi, eta)));
      paths[Math.round(COLOURS * Math.min(1, Math.max(0, height)))] += outline(tile.map(place));
    }
  }
  // A tile is stroked in its own colour, so that no ground shows through the seams.
  const fills = paths.map((path, k) => {
    const colour = colourMaps[kind](k / COLOURS);
    return path && `<path fill="${colour}" stroke="${colour}" d="${path}"/>`;
  });
  const { cells } = frame.mesh;
  const lines = [...inPixels(frame.mesh)]
    .map(([triangle, corners]) => (cells ? borders(corners, cells.seams[triangle]) : outline(corners)))
    .join('');
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE} ${SIZE}" stroke-width="2" stroke-linejoin="round">` +
    `${fills.join('')}<path fill="none" stroke="#fff" stroke-opacity=".45" stroke-width="1.4" d="${lines}"/></svg>\n`
  );
}
