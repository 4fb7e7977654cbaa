/** A fault in what the user gave us. Everything else that is thrown is a bug. */
export class InputError extends Error {
  /** Where in the scenario, such as `model.data.f` or `domain.holes[0]`. */
  readonly field: string;
  /** What is wrong, in words for the user, without the field. */
  readonly reason: string;
  readonly place: Place;

  constructor(field: string, reason: string, place: Place = {}) {
    super(`${field}: ${reason}`);
    this.name = 'InputError';
    this.field = field;
    this.reason = reason;
    this.place = place;
  }
}

/** What the page can point at. */
export interface Place {
  /** Characters [from, to) of the formula as it was typed. */
  span?: [number, number];
  /** A point of the drawing. */
  point?: [number, number];
}

export function formatPoint(x: number, y: number): string {
  return `(${Number(x.toPrecision(9))}, ${Number(y.toPrecision(9))})`;
}
