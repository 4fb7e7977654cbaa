import { primitives, type Primitive } from './algebra';
import type { Program } from './program';

/** The roughness of a formula whose angle may pass its branch cut in the box. */
export const CUT = 1e200;
/** The roughness of a formula that may jump or have a kink in the box. */
const BREAK = 1e300;
/** The roughness of a formula that may have a pole or a branch point in the box. */
export const POLE = Infinity;
/** Powers up to this one are left to the order of the quadrature rule. */
const GENTLE_POWER = 12;
const NOT_YET = -1;

/**
 * A program in interval arithmetic (not rounded outwards). Samples can miss a narrow peak; intervals cannot.
 *
 * Beside the range it finds a roughness: the most that any operator's argument varies over the box, in units
 * of the scale on which that operator changes. Where it is about 1 or less, Gauss rules converge quickly.
 */
export class Enclosure {
  /** Set this where the range must prove a sign, and the roughness matters less. */
  isTight = false;
  /** The box reaches so far back from the program's time. */
  duration = 0;
  private readonly program: Program;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly rough: Float64Array;
  private temporal?: number[];
  private readonly box = new Float64Array(4);

  constructor(program: Program) {
    this.program = program;
    [this.low, this.high, this.rough] = [0, 1, 2].map(() => new Float64Array(program.instructions.length));
  }

  /** The range of a term over the last box. */
  range(term: number): [number, number] {
    const register = this.program.outputs[term];
    return [this.low[register], this.high[register]];
  }

  roughness(xMin: number, xMax: number, yMin: number, yMax: number): number {
    const { box } = this;
    box[0] = xMin;
    box[1] = xMax;
    box[2] = yMin;
    box[3] = yMax;
    this.rough.fill(NOT_YET);
    let roughness = 0;
    for (const register of this.program.outputs) roughness = Math.max(roughness, this.compute(register));
    return roughness;
  }

  /** The roughness of the parts that depend on t alone, whichever branch they are in. */
  roughnessInTime(): number {
    this.temporal ??= temporalParts(this.program);
    this.box.fill(0);
    this.rough.fill(NOT_YET);
    return this.temporal.reduce((most, k) => Math.max(most, this.compute(k)), 0);
  }

  /** Sets the range of instruction k, and returns its roughness. */
  private compute(k: number): number {
    const { low, high, rough, box } = this;
    if (rough[k] !== NOT_YET) return rough[k];
    const { operator, a, b, c, value } = this.program.instructions[k];
    rough[k] = 0;
    if (operator === 'number') this.set(k, value, value);
    else if (operator === 'x') this.set(k, box[0], box[1]);
    else if (operator === 'y') this.set(k, box[2], box[3]);
    else if (operator === 't') this.set(k, this.program.time - this.duration, this.program.time);
    else {
      const first = this.compute(a);
      if (operator === 'chop' || (operator === 'if' && low[a] === high[a])) {
        const branch = operator === 'chop' ? a : low[a] === 0 ? c : b;
        rough[k] = this.compute(branch);
        this.set(k, low[branch], high[branch]);
      } else {
        const inherited = Math.max(first, this.compute(b), this.compute(c));
        const own = this.enclose(k, operator, low[a], high[a], low[b], high[b]);
        // What is constant on the box, such as a comparison that is decided, hides all that it was made from.
        const isSettled = low[k] === high[k] && (box[0] < box[1] || box[2] < box[3] || this.duration > 0);
        rough[k] = isSettled ? 0 : Math.max(Number.isNaN(own) ? POLE : own, inherited);
      }
    }
    return rough[k];
  }

  private set(k: number, p: number, q: number, r = p, s = q): void {
    const low = Math.min(p, q, r, s);
    this.low[k] = Number.isNaN(low) ? -Infinity : low;
    this.high[k] = Number.isNaN(low) ? Infinity : Math.max(p, q, r, s);
  }

  /** Sets the range of instruction k for arguments in [a0, a1] and [b0, b1], and returns its own roughness. */
  private enclose(
    k: number,
    operator: Exclude<Primitive, 'chop'>,
    a0: number,
    a1: number,
    b0: number,
    b1: number,
  ): number {
    const width = a1 - a0;
    const least = distanceToZero(a0, a1);
    switch (operator) {
      case 'add':
        this.set(k, a0 + b0, a1 + b1);
        return 0;
      case 'subtract':
        this.set(k, a0 - b1, a1 - b0);
        return 0;
      case 'multiply':
        this.set(k, a0 * b0, a0 * b1, a1 * b0, a1 * b1);
        return 0;
      case 'divide':
        if (distanceToZero(b0, b1) === 0) this.set(k, -Infinity, Infinity);
        else this.set(k, a0 / b0, a0 / b1, a1 / b0, a1 / b1);
        return nearPole(b0, b1);
      case 'pow': {
        if (b0 === b1 && Number.isInteger(b0)) {
          if (least > 0 || (b0 > 0 && b0 % 2 === 1)) this.set(k, a0 ** b0, a1 ** b0);
          else if (b0 < 0) this.set(k, -Infinity, Infinity);
          // Widened below zero, as it is just off the real axis: 1/(1 + a²) has poles there that slow Gauss rules.
          else this.set(k, a0 ** b0, a1 ** b0, this.isTight ? 0 : -((2 * Math.min(-a0, a1)) ** b0));
          if (b0 >= 0 && b0 <= GENTLE_POWER) return 0;
          if (b0 > 0) return (b0 * width) / (GENTLE_POWER * Math.max(1, -a0, a1));
        } else if (a0 < 0 && Math.ceil(b0) <= b1) {
          // A negative base has powers of either sign where the exponent is whole, as in (−1)^floor(x).
          const greatest = Math.max(-a0, a1);
          const size = Math.max(least ** b0, least ** b1, greatest ** b0, greatest ** b1);
          this.set(k, -size, size);
        } else {
          const base = Math.max(a0, 0);
          this.set(k, base ** b0, base ** b1, a1 ** b0, a1 ** b1);
        }
        return Math.max(nearPole(a0, a1), Math.log(this.high[k] / this.low[k]) / 4 || 0);
      }
      case 'sqrt':
      case 'log':
        this.set(k, primitives[operator](Math.max(a0, 0)), primitives[operator](a1));
        return nearPole(a0, a1);
      case 'asin':
        this.set(k, Math.asin(Math.max(a0, -1)), Math.asin(Math.min(a1, 1)));
        return Math.max(nearPole(a0 - 1, a1 - 1), nearPole(a0 + 1, a1 + 1));
      case 'exp':
        this.set(k, Math.exp(a0), Math.exp(a1));
        // Far down a tail the function is small, and a coarser look at it will do.
        return width / Math.max(3, a1 < -40 ? Infinity : -a1);
      case 'sinh':
        this.set(k, Math.sinh(a0), Math.sinh(a1));
        return width / 3;
      case 'atan':
      case 'tanh':
        this.set(k, primitives[operator](a0), primitives[operator](a1));
        return width / Math.max(1, least);
      case 'sin':
      case 'cos': {
        const phase = operator === 'sin' ? 0.25 : 0;
        const passes = (turn: number): boolean =>
          Math.ceil(a0 / (2 * Math.PI) - turn) <= a1 / (2 * Math.PI) - turn;
        const end = primitives[operator](a0);
        this.set(k, end, primitives[operator](a1), passes(phase) ? 1 : end, passes(phase + 0.5) ? -1 : end);
        return width / 3;
      }
      case 'abs':
        this.set(k, least, Math.max(-a0, a1));
        return a0 < 0 && a1 > 0 ? BREAK : 0;
      case 'floor':
        this.set(k, Math.floor(a0), Math.floor(a1));
        return this.low[k] < this.high[k] ? BREAK : 0;
      case 'atan2':
      case 'angle': {
        const angle = primitives[operator];
        const cut = operator === 'angle' ? 2 * Math.PI : Math.PI;
        const isCut = a0 < 0 && a1 >= 0 && (operator === 'angle' ? b1 >= 0 : b0 <= 0);
        const distance = Math.hypot(least, distanceToZero(b0, b1));
        if (isCut || distance === 0) this.set(k, cut - 2 * Math.PI, cut);
        else this.set(k, angle(a0, b0), angle(a0, b1), angle(a1, b0), angle(a1, b1));
        return distance === 0 ? POLE : isCut ? CUT : Math.max(width, b1 - b0) / (2 * distance);
      }
      case 'less':
        this.set(k, a1 < b0 ? 1 : 0, a0 < b1 ? 1 : 0);
        return this.low[k] < this.high[k] ? BREAK : 0;
      case 'equal':
        this.set(k, a0 === a1 && b0 === b1 && a0 === b0 ? 1 : 0, a0 <= b1 && b0 <= a1 ? 1 : 0);
        return this.low[k] < this.high[k] ? BREAK : 0;
      case 'if': {
        const { c } = this.program.instructions[k];
        this.set(k, b0, b1, this.low[c], this.high[c]);
        return BREAK;
      }
    }
  }
}

const distanceToZero = (low: number, high: number): number => Math.max(0, low, -high);

/** For an operator that is singular at 0. */
function nearPole(low: number, high: number): number {
  const distance = distanceToZero(low, high);
  return distance === 0 ? POLE : Math.log2(1 + (high - low) / distance) / 2;
}

/** The instructions that depend on t and not on the place. The size that `chop` compares with shapes no value. */
function temporalParts({ instructions, outputs }: Program): number[] {
  const [IN_SPACE, IN_TIME] = [1, 2];
  const uses = new Map<number, number>();
  function visit(k: number): number {
    const { operator, a, b, c } = instructions[k];
    if (operator === 'number') return 0;
    if (operator === 'x' || operator === 'y') return IN_SPACE;
    if (!uses.has(k))
      uses.set(
        k,
        operator === 't' ? IN_TIME : operator === 'chop' ? visit(a) : visit(a) | visit(b) | visit(c),
      );
    return uses.get(k)!;
  }
  outputs.forEach(visit);
  return [...uses].flatMap(([k, use]) => (use === IN_TIME ? [k] : []));
}
