import { escapeXml } from '../../scenario/export/escape';

const PROPERTIES = [
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'opacity',
  'font-size',
  'font-style',
  'text-anchor',
];
const MARGIN = 10;
const LINE = 16;

/** Any CSS colour as SVG 1.1 has it, which knows neither variables nor mixtures. */
function paintOf(name: string, colour: string): Record<string, string> {
  if (colour === 'none') return { [name]: colour };
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  const hex = `#${[red, green, blue].map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
  return alpha === 255 ? { [name]: hex } : { [name]: hex, [`${name}-opacity`]: (alpha / 255).toFixed(2) };
}

const written = (attributes: Record<string, string>): string =>
  Object.entries(attributes)
    .map(([name, value]) => `${name}="${escapeXml(value)}"`)
    .join(' ');

function standalone(node: Node): string {
  if (!(node instanceof SVGElement)) return escapeXml(node.textContent ?? '');
  const style = getComputedStyle(node);
  const own = [...node.attributes].filter(({ name }) => !/^(class|style|color|data-)/.test(name));
  const attributes = written({
    ...Object.fromEntries(own.map(({ name, value }) => [name, value])),
    ...Object.fromEntries(
      PROPERTIES.map((name) => [name, style.getPropertyValue(name).replaceAll(/calc\(|px\)?/g, '')]),
    ),
    ...paintOf('fill', style.fill),
    ...paintOf('stroke', style.stroke),
  });
  return `<${node.tagName} ${attributes}>${[...node.childNodes].map(standalone).join('')}</${node.tagName}>`;
}

export const plotsOnScreen = (): { name: string; graph: SVGSVGElement }[] =>
  [...document.querySelectorAll<SVGSVGElement>('svg.plot-graph')]
    .filter((graph) => graph.getClientRects().length > 0)
    .map((graph) => ({ graph, name: graph.closest('section[aria-label]')?.ariaLabel ?? 'Plot' }));

/** A plot as it is on screen, with its legend, in a file that needs no style sheet. */
export function plotSvg(graph: SVGSVGElement, title: string): string {
  const { width, height } = graph.viewBox.baseVal;
  const page = getComputedStyle(document.body);
  const ink = written(paintOf('fill', page.color));
  const text = (words: string, x: number, y: number, size: number): string => {
    const fitting = Math.min(size, (1.8 * (width - x)) / words.length).toFixed(1);
    return `<text x="${x}" y="${y}" font-size="${fitting}" ${ink}>${escapeXml(words)}</text>`;
  };
  const legend = [...graph.parentElement!.querySelectorAll('.plot-legend li')].map((entry, i) => {
    const { borderTopColor, borderTopStyle } = getComputedStyle(entry.firstElementChild!);
    const y = height + (i + 1) * LINE;
    const pen = {
      ...paintOf('stroke', borderTopColor),
      'stroke-dasharray': borderTopStyle === 'dashed' ? '4 3' : 'none',
    };
    return `<path d="M42 ${y - 4}h18" stroke-width="2" ${written(pen)}/>${text(entry.textContent, 66, y, 11)}`;
  });
  const top = -MARGIN - (title ? LINE : 0);
  const [across, down] = [width + 2 * MARGIN, height + legend.length * LINE + MARGIN - top];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * across}" height="${2 * down}" viewBox="${-MARGIN} ${top} ${across} ${down}" font-family="sans-serif">`,
    `<title>${escapeXml(title || 'A plot')}</title>`,
    `<rect x="${-MARGIN}" y="${top}" width="${across}" height="${down}" ${written(paintOf('fill', page.backgroundColor))}/>`,
    title && text(title, 42, -6, 13),
    ...[...graph.childNodes].map(standalone),
    ...legend,
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}
