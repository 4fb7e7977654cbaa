import type { DrawnMesh } from '../../core/frame';
import { boxOf, vertexAt } from '../../core/mesh/generate/plane';
import { connect, next, NONE, previous, triangleOf } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { escapeXml } from './escape';

interface MeshPicture {
  title?: string;
  /** The names of `domain.regions`, for the legend. Regions of one name share a colour. */
  regionNames?: string[];
  /** The triangles to highlight. */
  marked?: Iterable<number>;
  /** Curves to draw over the mesh: x₀, y₀, x₁, y₁ of each segment. */
  lines?: { label: string; segments: Float64Array }[];
}

const SIZE = 800;
const MARGIN = 20;
const LINE_HEIGHT = 26;
const PLAIN = '#f6f6f4';
const MARKED = '#e8590c';
const LINE_COLOURS = ['#1f5bb5', '#17866b'];
const REGION_COLOURS = ['#bfd8ee', '#cfe6c4', '#e3cfea', '#f5e6a8', '#b9e2df', '#d9cdbf'];

/** A figure of the mesh. It is drawn in pixels, since viewers hold SVG coordinates in single precision. */
export function meshSvg(
  triangulation: DrawnMesh,
  { title = '', regionNames = [], marked = [], lines = [] }: MeshPicture = {},
): string {
  const { vertices, triangles, regions, twins, nVertices } = connect(triangulation);
  const points = Array.from({ length: nVertices }, (_, vertex) => vertexAt(vertices, vertex));
  const [left, bottom, right, top] = boxOf(points);
  const scale = SIZE / Math.max(right - left, top - bottom);
  const width = SIZE + 2 * MARGIN;
  const x0 = (width - scale * (right - left)) / 2;
  const y0 = MARGIN + (title ? 1.5 * LINE_HEIGHT : 0);
  const pixelOf = ([x, y]: Point): string =>
    `${round(x0 + scale * (x - left))} ${round(y0 + scale * (top - y))}`;
  const pixels = points.map(pixelOf);
  const outline = (t: number): string => `M${[0, 1, 2].map((i) => pixels[triangles[3 * t + i]]).join(' ')}Z`;

  const nameOf = (region: number): string | null =>
    region === 0 ? null : (regionNames[region - 1] ?? `region ${region}`);
  const fills = new Map<string | null, string>();
  regions.forEach((region, t) => fills.set(nameOf(region), (fills.get(nameOf(region)) ?? '') + outline(t)));
  const names = [...new Set([...new Set(regions)].sort((a, b) => a - b).map(nameOf))].filter(
    (name) => name !== null,
  );
  const colourOf = (name: string | null): string =>
    name === null ? PLAIN : REGION_COLOURS[names.indexOf(name) % REGION_COLOURS.length];
  const highlighted = Array.from(marked, outline).join('');

  let [thin, thick] = ['', ''];
  twins.forEach((twin, side) => {
    const seams = triangulation.cells?.seams[triangleOf(side)] ?? 0;
    if (twin > side || seams & (1 << (side % 3))) return;
    const line = `M${pixels[triangles[next(side)]]} ${pixels[triangles[previous(side)]]}`;
    const isBorder = twin === NONE || nameOf(regions[triangleOf(side)]) !== nameOf(regions[triangleOf(twin)]);
    if (isBorder) thick += line;
    else thin += line;
  });

  const markedPaint = `fill="${MARKED}" fill-opacity="0.55"`;
  const legend = names.map((name) => ({ name, paint: `fill="${colourOf(name)}"` }));
  if (highlighted) legend.push({ name: 'marked for refinement', paint: markedPaint });
  const curves = lines.map(({ label, segments }, i) => {
    const colour = LINE_COLOURS[i % LINE_COLOURS.length];
    const ends = Array.from({ length: segments.length / 2 }, (_, end) => pixelOf(vertexAt(segments, end)));
    legend.push({ name: label, paint: `fill="${colour}"` });
    return { colour, path: ends.map((end, j) => (j % 2 === 0 ? 'M' : ' ') + end).join('') };
  });
  const legendTop = y0 + scale * (top - bottom) + MARGIN;
  const height = Math.ceil(legendTop + legend.length * LINE_HEIGHT);
  const lineWidth = round(Math.max(0.15, Math.min(0.8, 25 / Math.sqrt(regions.length))));
  const stroke = 'fill="none" stroke="#222" stroke-linecap="round"';
  const titleSize = round(Math.min(22, (1.7 * SIZE) / title.length));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="15">`,
    `<title>${escapeXml(title || `A mesh of ${regions.length} triangles`)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    title &&
      `<text x="${width / 2}" y="${MARGIN + 18}" text-anchor="middle" font-size="${titleSize}">${escapeXml(title)}</text>`,
    ...Array.from(fills, ([name, path]) => `<path class="region" fill="${colourOf(name)}" d="${path}"/>`),
    highlighted && `<path class="marked" ${markedPaint} d="${highlighted}"/>`,
    `<path class="edges" ${stroke} stroke-width="${lineWidth}" d="${thin}"/>`,
    ...curves.map(
      ({ colour, path }) =>
        `<path class="lines" fill="none" stroke="${colour}" stroke-width="${lineWidth}" d="${path}"/>`,
    ),
    `<path class="borders" ${stroke} stroke-width="1.6" d="${thick}"/>`,
    ...legend.map(({ name, paint }, i) => {
      const y = round(legendTop + i * LINE_HEIGHT);
      const swatch = `<rect x="${MARGIN}" y="${y}" width="16" height="16" ${paint} stroke="#222" stroke-width="0.5"/>`;
      return `${swatch}<text x="${MARGIN + 24}" y="${round(y + 13)}">${escapeXml(name)}</text>`;
    }),
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}

const round = (value: number): number => Math.round(value * 1000) / 1000;
