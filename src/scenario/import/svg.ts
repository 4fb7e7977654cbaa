import type { Element } from '@xmldom/xmldom';
import {
  applyToPoint,
  compose,
  fromDefinition,
  fromTransformAttribute,
  identity,
  translate,
  type Matrix,
} from 'transformation-matrix';
import { checkPointCount } from '../../core/mesh/generate/check-domain';
import { distance, extentOf } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { checkLength, counted, domainOfContours, FILE, quoted, refuse, type Geometry } from './geometry';
import { flatten, type Subpath } from './svg-curves';
import { checkDepth, checkElementCount, parseSvg } from './svg-document';
import { absoluteLength, lengthOf, shapeOf } from './svg-shapes';

const GROUPS = ['g', 'a', 'switch'];
const DECORATIONS = ['text', 'image', 'line', 'foreignObject'];
/** Drawing programs round their numbers, so a path may miss its start by this fraction of its size. */
const CLOSING_GAP = 1e-4;

/** The largest closed shape is the outline, and the shapes inside it are holes. */
export function readSvg(text: string): Geometry {
  const root = parseSvg(text);
  const { subpaths, leftOut } = collect(root);
  const tolerance = 1e-4 * extentOf(subpaths.flatMap(({ pieces }) => pieces.flat()));
  // y points down in SVG. Mirroring in the middle of the page keeps the drawing on it.
  const viewBox = root
    .getAttribute('viewBox')
    ?.trim()
    .split(/[\s,]+/, 4)
    .map(Number);
  const mirror = (viewBox ? 2 * viewBox[1] + viewBox[3] : lengthOf(root, 'height')) || 0;
  const contours = subpaths.map((subpath) => {
    const points = flatten(subpath, tolerance).map(([x, y]): Point => [x, mirror - y]);
    return endsAtStart(points) ? points.slice(0, -1) : points;
  });
  if (contours.length === 0)
    refuse('it holds no closed shape; close the outline, and turn any text or strokes into paths');
  const notes = Array.from(leftOut, ([kind, count]) => `Left out ${counted(count, kind)}.`);
  if (subpaths.some(({ pieces }) => pieces.some((piece) => piece.length > 1)))
    notes.push('Curves were replaced by polygons.');
  return { domain: domainOfContours(contours), notes };
}

const endsAtStart = (points: Point[]): boolean =>
  distance(points[0], points.at(-1)!) <= CLOSING_GAP * extentOf(points);

/** The closed subpaths that are shown, in the root's coordinates, and how many things of each kind are not used. */
function collect(root: Element): { subpaths: Subpath[]; leftOut: Map<string, number> } {
  const subpaths: Subpath[] = [];
  const leftOut = new Map<string, number>();
  const leaveOut = (kind: string): void => void leftOut.set(kind, (leftOut.get(kind) ?? 0) + 1);
  const byId = new Map(
    Array.from(root.getElementsByTagName('*'), (element) => [`#${element.getAttribute('id')}`, element]),
  );
  let nVisited = 0;
  let nPieces = 0;
  let nCharacters = 0;
  /** A copy is read again, so it counts again. */
  const measure = (element: Element, attributes: string[]): void => {
    for (const name of attributes) nCharacters += element.getAttribute(name)?.length ?? 0;
    checkLength('its paths and styles', nCharacters);
  };

  const visit = (element: Element, outer: Matrix, outerFill: string, depth: number): void => {
    checkDepth(depth);
    checkElementCount(++nVisited);
    measure(element, ['style']);
    if (styleOf(element, 'display') === 'none' || styleOf(element, 'visibility') === 'hidden') return;
    measure(element, ['d', 'points', 'transform']);
    const kind = element.localName ?? '';
    const matrix = compose(outer, transformOf(element));
    const fill = styleOf(element, 'fill') ?? outerFill;
    if (kind === 'use') {
      const original = byId.get(element.getAttribute('href') ?? element.getAttribute('xlink:href') ?? '');
      const shift = translate(absoluteLength(element, 'x'), absoluteLength(element, 'y'));
      if (!original || original.localName === 'symbol') leaveOut('linked symbol');
      else visit(original, compose(matrix, shift), fill, depth + 1);
    } else if (element === root || GROUPS.includes(kind)) {
      for (const child of element.childNodes)
        if (child.nodeType === child.ELEMENT_NODE) visit(child as Element, matrix, fill, depth + 1);
        else checkElementCount(++nVisited);
    } else if (kind === 'svg') {
      refuse('it has one <svg> inside another; ungroup the inner one');
    } else if (DECORATIONS.includes(kind)) {
      leaveOut(`<${kind}> element`);
    } else if (kind === 'rect' && element.getAttribute('width') === '100%') {
      leaveOut('background');
    } else {
      for (const { pieces, isClosed } of shapeOf(element) ?? []) {
        checkPointCount(FILE, (nPieces += pieces.length - 1));
        const points = pieces.flat();
        // A filled path is shown closed, whether it is or not.
        if (points.length < 3 || !(isClosed || endsAtStart(points) || fill !== 'none')) leaveOut('open path');
        else
          subpaths.push({
            pieces: pieces.map((piece) => piece.map((point) => applyToPoint(matrix, point))),
            isClosed,
          });
      }
    }
  };
  visit(root, identity(), 'black', 0);
  return { subpaths, leftOut };
}

function inlineStyle(element: Element, property: string): string | undefined {
  const declarations = (element.getAttribute('style') ?? '')
    .split(';')
    .map((declaration) => declaration.split(':'));
  return declarations.findLast(([name]) => name.trim() === property)?.[1]?.trim();
}

const styleOf = (element: Element, property: string): string | undefined =>
  inlineStyle(element, property) ?? element.getAttribute(property)?.trim();

function transformOf(element: Element): Matrix {
  if (inlineStyle(element, 'transform') || styleOf(element, 'transform-origin')) {
    refuse('it moves a shape by a CSS transform; save it as plain SVG');
  }
  const text = element.getAttribute('transform')?.trim();
  if (!text || text === 'none') return identity();
  try {
    return compose(fromDefinition(fromTransformAttribute(text)));
  } catch {
    refuse(`the transform ${quoted(text)} cannot be read`);
  }
}
