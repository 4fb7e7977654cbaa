import type { Element } from '@xmldom/xmldom';
import type { Point } from '../../core/scenario';
import { quoted, refuse } from './geometry';
import { NUMBER } from './lines';
import { EDGES_PER_TURN, subpathsOf, type Subpath } from './svg-curves';

const PIXELS_PER_UNIT: Record<string, number> = {
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  pt: 96 / 72,
  pc: 16,
};

/** In user units; undefined if it is not given, and NaN if it is relative to the page or the font. */
export function lengthOf(element: Element, attribute: string): number | undefined {
  const text = element.getAttribute(attribute)?.trim();
  if (!text || text === 'auto') return undefined;
  const unit = text.slice(-2);
  const [number, scale] = unit in PIXELS_PER_UNIT ? [text.slice(0, -2), PIXELS_PER_UNIT[unit]] : [text, 1];
  return NUMBER.test(number) ? Number(number) * scale : NaN;
}

export function absoluteLength(element: Element, attribute: string, fallback = 0): number {
  const length = lengthOf(element, attribute) ?? fallback;
  if (Number.isFinite(length)) return length;
  const text = quoted(element.getAttribute(attribute) ?? '');
  refuse(`the ${attribute} of a <${element.localName}> is ${text}; give it as a plain number`);
}

/** The subpaths of a basic shape or a path; undefined for any other element. */
export function shapeOf(element: Element): Subpath[] | undefined {
  const length = (attribute: string, fallback?: number): number =>
    absoluteLength(element, attribute, fallback);
  const radii = (): Point => [length('rx', length('ry')), length('ry', length('rx'))];
  const points = element.getAttribute('points')?.trim();
  switch (element.localName) {
    case 'path':
      return subpathsOf(element.getAttribute('d') ?? '');
    case 'polygon':
      return points ? subpathsOf(`M${points}Z`) : [];
    case 'polyline':
      return points ? subpathsOf(`M${points}`) : [];
    case 'circle':
      return ellipse([length('cx'), length('cy')], [length('r'), length('r')]);
    case 'ellipse':
      return ellipse([length('cx'), length('cy')], radii());
    case 'rect':
      return rectangle([length('x'), length('y')], [length('width'), length('height')], radii());
    default:
      return undefined;
  }
}

function ellipse([x, y]: Point, [rx, ry]: Point): Subpath[] {
  if (!(rx > 0 && ry > 0)) return [];
  const pieces = Array.from({ length: EDGES_PER_TURN }, (_, i): Point[] => {
    const angle = (2 * Math.PI * i) / EDGES_PER_TURN;
    return [[x + rx * Math.cos(angle), y + ry * Math.sin(angle)]];
  });
  return [{ pieces, isClosed: true }];
}

function rectangle([left, top]: Point, [width, height]: Point, radii: Point): Subpath[] {
  if (!(width > 0 && height > 0)) return [];
  const [right, bottom] = [left + width, top + height];
  const [rx, ry] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  if (!(rx > 0 && ry > 0)) return subpathsOf(`M${left} ${top} H${right} V${bottom} H${left} Z`);
  const arc = (x: number, y: number): string => `A${rx} ${ry} 0 0 1 ${x} ${y}`;
  return subpathsOf(
    `M${left + rx} ${top} H${right - rx} ${arc(right, top + ry)} V${bottom - ry} ${arc(right - rx, bottom)}` +
      `H${left + rx} ${arc(left, bottom - ry)} V${top + ry} ${arc(left + rx, top)} Z`,
  );
}
