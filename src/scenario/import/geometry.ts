import { formatPoint, InputError } from '../../core/input-error';
import { grouped, limits } from '../../core/limits';
import { checkDomain, checkPointCount } from '../../core/mesh/generate/check-domain';
import { EdgeIndex, edgesOf, ringsAround } from '../../core/mesh/generate/edge-index';
import { distance, resolutionOf, signedArea } from '../../core/mesh/generate/plane';
import type { Domain, MeshSettings, Point } from '../../core/scenario';

export interface Geometry {
  domain: Domain;
  mesh?: MeshSettings;
  /** What was left out or changed, in words for the user. */
  notes: string[];
}

/** The field of every fault in a file. `openFile` puts the file's name in its place. */
export const FILE = 'file';

export function refuse(reason: string, point?: Point): never {
  throw new InputError(FILE, reason, { point });
}

/** Text that holds the points of one drawing is refused unread if it has room for far too many. */
export function checkLength(what: string, length: number): void {
  if (length > limits.outlineLength)
    refuse(`${what} may have at most ${grouped(limits.outlineLength)} characters`);
}

/** For a message: a piece of the user's text, cut short. */
export const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The largest contour is the outline and the others are its holes. Repeated points and contours drop out. */
export function domainOfContours(contours: Point[][]): Domain {
  const resolution = resolutionOf(contours.flat());
  const cleaned = contours.map((contour) => withoutRepeats(contour, resolution));
  const rings = [...new Map(cleaned.map((ring) => [String(ring), ring])).values()];
  checkPointCount(FILE, rings.flat().length);
  const outer = rings.reduce((largest, ring) =>
    Math.abs(signedArea(ring)) > Math.abs(signedArea(largest)) ? ring : largest,
  );
  const holes = rings.filter((ring) => ring !== outer);
  const domain = { outer, holes, regions: [], parts: [] };
  checkDomain({ ...domain, holes: [] });
  const outline = new EdgeIndex(edgesOf([outer]));
  const apart = holes.find((ring) => ring.every((point) => ringsAround(outline, point).length === 0));
  if (apart) refuseApart(apart[0]);
  checkDomain(domain);
  return domain;
}

export function refuseApart(point: Point): never {
  refuse(`a domain must be in one piece, but there is a separate one at ${formatPoint(...point)}`, point);
}

function withoutRepeats(contour: Point[], resolution: number): Point[] {
  const ring = contour.filter((point, i) => i === 0 || !(distance(point, contour[i - 1]) <= resolution));
  return ring.length > 1 && distance(ring[0], ring.at(-1)!) <= resolution ? ring.slice(0, -1) : ring;
}
