// What the models write their examples with.
import type { Point } from '../scenario';
import type { Room } from './declaration';

/** A number as a person would type it. */
export const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));

/** A coordinate is rounded to the size of the drawing, not to its own. */
export const coordinate = ({ breadth }: Room, value: number): number =>
  Number(value.toFixed(Math.min(100, Math.max(0, 2 - Math.floor(Math.log10(breadth))))));

export const place = (room: Room, [x, y]: Point): Point => [coordinate(room, x), coordinate(room, y)];

/** The formula `name` − `origin`. */
export const offset = (room: Room, name: string, origin: number): string =>
  `${name} ${origin < 0 ? '+' : '-'} ${Math.abs(coordinate(room, origin))}`;

/** exp(−d²/w²), with d the distance from a point, which may move, and w a share of the breadth. */
export const spot = (room: Room, [x, y]: Point, share: number, moves = ['', '']): string =>
  `exp(-((${offset(room, 'x', x)}${moves[0]})^2 + (${offset(room, 'y', y)}${moves[1]})^2) / ${rounded((share * room.breadth) ** 2)})`;
