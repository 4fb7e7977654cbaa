import { primitives, valueOf, type Primitive, type Term } from './algebra';
import { bottomUp } from './expression';

/** One step of a program. It writes to the register of its own number; a, b and c are the registers it reads. */
export interface Instruction {
  operator: Primitive | 'x' | 'y' | 't' | 'number';
  a: number;
  b: number;
  c: number;
  /** Of a number. */
  value: number;
}

/** The registers of a program hold about this many numbers at most. More points are taken in blocks. */
const MOST_VALUES = 2 ** 22;

/** Several terms as one list of instructions, with what they share computed once, run on arrays of points. */
export class Program {
  readonly instructions: Instruction[] = [];
  /** The register of each term. */
  readonly outputs: number[];
  /** The values of the terms, if none depends on anything. */
  readonly constants: number[] | null;
  /** The degree in x and y, counting every factor that is no polynomial as a constant. */
  readonly degree: number;
  /** Whether any term has t in it. */
  readonly isUnsteady: boolean;
  time = 0;
  private registers: Float64Array[] = [];
  private results: Float64Array[] = [];
  private x: ArrayLike<number> = [];
  private y: ArrayLike<number> = [];
  /** Where the block in hand starts in x and y. */
  private first = 0;
  /** The number of this evaluation, and for each register that of the last one that filled it. */
  private visit = 0;
  private readonly visited: Float64Array;

  constructor(terms: Term[]) {
    const registerByKey = new Map<string, number>();
    const emit = bottomUp((term: Term, [a = 0, b = a, c = a]: number[]): number => {
      const operator =
        term.kind === 'call' ? term.operator : term.kind === 'name' ? (term.name as 'x') : 'number';
      const value = valueOf(term) ?? NaN;
      const key = `${operator} ${a} ${b} ${c} ${value}`;
      if (!registerByKey.has(key))
        registerByKey.set(key, this.instructions.push({ operator, a, b, c, value }) - 1);
      return registerByKey.get(key)!;
    });
    this.outputs = terms.map(emit);
    this.visited = new Float64Array(this.instructions.length);
    const values = terms.map(valueOf);
    this.constants = values.includes(null) ? null : (values as number[]);
    this.isUnsteady = this.instructions.some(({ operator }) => operator === 't');
    const degrees = degreesOf(this.instructions);
    this.degree = Math.max(...this.outputs.map((register) => degrees[register]));
  }

  /** Each term at the first n points. The arrays are reused by the next call. */
  evaluate(x: ArrayLike<number>, y: ArrayLike<number>, n: number): Float64Array[] {
    this.x = x;
    this.y = y;
    const block = Math.ceil(MOST_VALUES / this.instructions.length);
    if (!(this.registers[0]?.length >= Math.min(n, block))) this.reserve(Math.min(2 * n, block));
    if (n <= block) return this.evaluateBlock(0, n);
    const results = this.outputs.map(() => new Float64Array(n));
    for (let first = 0; first < n; first += block) {
      const count = Math.min(block, n - first);
      this.evaluateBlock(first, count).forEach((values, i) =>
        results[i].set(values.subarray(0, count), first),
      );
    }
    return results;
  }

  at(x: number, y: number): number[] {
    return this.evaluate(Float64Array.of(x), Float64Array.of(y), 1).map((values) => values[0]);
  }

  private evaluateBlock(first: number, n: number): Float64Array[] {
    this.first = first;
    this.visit++;
    for (const register of this.outputs) this.compute(register, n);
    return this.results;
  }

  /** On demand, so that a branch that no point takes costs nothing. */
  private compute(k: number, n: number): Float64Array {
    const out = this.registers[k];
    const instruction = this.instructions[k];
    const { operator } = instruction;
    if (operator === 'number' || this.visited[k] === this.visit) return out;
    this.visited[k] = this.visit;
    if (operator === 't') return out.fill(this.time, 0, n);
    if (operator === 'x' || operator === 'y') {
      const coordinates = operator === 'x' ? this.x : this.y;
      for (let i = 0; i < n; i++) out[i] = coordinates[this.first + i];
      return out;
    }
    const a = this.compute(instruction.a, n);
    if (operator === 'if') {
      let taken = 0;
      for (let i = 0; i < n; i++) if (a[i] !== 0) taken++;
      const b = taken > 0 ? this.compute(instruction.b, n) : a;
      const c = taken < n ? this.compute(instruction.c, n) : a;
      for (let i = 0; i < n; i++) out[i] = primitives.if(a[i], b[i], c[i]);
      return out;
    }
    const b = this.compute(instruction.b, n);
    switch (operator) {
      case 'add':
        for (let i = 0; i < n; i++) out[i] = a[i] + b[i];
        break;
      case 'subtract':
        for (let i = 0; i < n; i++) out[i] = a[i] - b[i];
        break;
      case 'multiply':
        for (let i = 0; i < n; i++) out[i] = a[i] * b[i];
        break;
      case 'divide':
        for (let i = 0; i < n; i++) out[i] = a[i] / b[i];
        break;
      case 'pow':
        if (this.instructions[instruction.b].value === 2) for (let i = 0; i < n; i++) out[i] = a[i] * a[i];
        else for (let i = 0; i < n; i++) out[i] = a[i] ** b[i];
        break;
      default: {
        const primitive = primitives[operator];
        for (let i = 0; i < n; i++) out[i] = primitive(a[i], b[i]);
      }
    }
    return out;
  }

  private reserve(capacity: number): void {
    this.registers = this.instructions.map(({ value }) => new Float64Array(capacity).fill(value));
    this.results = this.outputs.map((register) => this.registers[register]);
  }
}

function degreesOf(instructions: Instruction[]): number[] {
  const degrees: number[] = [];
  for (const { operator, a, b, c } of instructions) {
    const exponent = instructions[b].value;
    let degree = 0;
    if (operator === 'x' || operator === 'y') degree = 1;
    else if (operator === 'add' || operator === 'subtract') degree = Math.max(degrees[a], degrees[b]);
    else if (operator === 'multiply') degree = degrees[a] + degrees[b];
    else if (operator === 'pow' && Number.isInteger(exponent) && exponent > 0) degree = degrees[a] * exponent;
    else if (operator === 'if') degree = Math.max(degrees[b], degrees[c]);
    else if (operator === 'divide' || operator === 'abs' || operator === 'chop') degree = degrees[a];
    degrees.push(degree);
  }
  return degrees;
}
