// From text to a tree of elements, within the limits.
import { DOMParser, type Element } from '@xmldom/xmldom';
import { grouped, limits } from '../../core/limits';
import { occursMoreThan } from '../occurrences';
import { refuse } from './geometry';

export function parseSvg(text: string): Element {
  checkSize(text);
  let root: Element | null;
  try {
    // Lesser faults, such as the private entities that some editors use, do not touch the shapes.
    root = new DOMParser({ onError: () => {} }).parseFromString(text, 'text/xml').documentElement;
  } catch (error) {
    refuse(`it is not valid XML: ${(error as Error).message.split('\n')[0].slice(0, 200)}`);
  }
  if (root?.localName !== 'svg') refuse('it is XML or HTML, but not an SVG drawing');
  return root;
}

export function checkElementCount(count: number): void {
  if (count > limits.elements)
    refuse(`it has more than the limit of ${grouped(limits.elements)} elements, copies included`);
}

export function checkDepth(depth: number): void {
  if (depth > limits.groupDepth)
    refuse(`its groups and copies are nested deeper than the limit of ${limits.groupDepth}`);
}

/** The parser's work grows with the square of the depth, and of the attributes of one element. */
function checkSize(text: string): void {
  if (occursMoreThan(limits.fields, /=\s*["']|&/g, text))
    refuse(`it has more than the limit of ${grouped(limits.fields)} attributes and entities`);
  let [nElements, nAttributes, depth] = [0, 0, 0];
  for (const [mark] of text.matchAll(/<[/!?]?|\/>|=\s*["']/g)) {
    if (mark[0] === '<') nAttributes = 0;
    if (mark[0] === '=' && ++nAttributes > limits.attributes)
      refuse(`an element has more than the limit of ${grouped(limits.attributes)} attributes`);
    if (mark === '</' || mark === '/>') depth--;
    else if (mark[0] === '<') checkElementCount(++nElements);
    if (mark === '<') checkDepth(depth++);
  }
}
