import { formatPoint, InputError } from '../input-error';
import type { Term } from './algebra';
import { Enclosure } from './enclosure';
import { Program } from './program';
import { requireModestSize } from './size';

/** A compiled datum. It knows the field that it was typed in, so that a fault can be pointed at. */
export class Formula extends Program {
  readonly field: string;
  readonly enclosure = new Enclosure(this);

  constructor(terms: Term[], field: string) {
    super(terms);
    this.field = field;
    requireModestSize(this.instructions, field, 'with its parameters and the derivatives that are needed');
  }

  /** As `evaluate`, but refuses values that are not finite. */
  sample(x: ArrayLike<number>, y: ArrayLike<number>, n: number): Float64Array[] {
    const results = this.evaluate(x, y, n);
    for (const values of results) {
      for (let i = 0; i < n; i++) if (!Number.isFinite(values[i])) this.refuseValue(values[i], x[i], y[i]);
    }
    return results;
  }

  refuseValue(value: number, x: number, y: number): never {
    return this.refuse(Number.isNaN(value) ? 'gives NaN (not a number)' : 'is infinite', x, y);
  }

  refuse(reason: string, x: number, y: number): never {
    throw new InputError(this.field, `${reason} at ${formatPoint(x, y)}`, { point: [x, y] });
  }
}
