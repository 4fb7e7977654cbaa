import { checkLength, quoted, refuse } from './geometry';

/** A decimal number as programs write it. `Number` alone would also take '', '0x10' and 'Infinity'. */
export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function countLines(text: string): number {
  let count = 1;
  for (let i = 0; i < text.length; i++) if (text[i] === '\n') count++;
  return count;
}

/** Reads a file of numbers line by line, passing over blank lines, and names the line when it is at fault. */
export class Lines {
  private readonly whole: string;
  private readonly total: number;
  /** The number of lines that are passed, and the place where the next one starts. */
  private read = 0;
  private start = 0;

  constructor(text: string) {
    this.whole = text.trimEnd();
    this.total = countLines(text);
  }

  get isAtEnd(): boolean {
    return this.start >= this.whole.length;
  }

  /** `what` names the line that is due, such as 'a node'. */
  text(what: string): string {
    while (!this.isAtEnd) {
      const end = this.whole.indexOf('\n', this.start);
      const line = this.whole.slice(this.start, end < 0 ? undefined : end);
      this.start += line.length + 1;
      this.read++;
      checkLength('a line', line.length);
      if (line.trim() !== '') return line.trim();
    }
    refuse(`it ends where ${what} should follow; it may be cut off`);
  }

  numbers(what: string, atLeast: number): number[] {
    const line = this.text(what);
    const words = line.split(/\s+/);
    if (
      words.length < atLeast ||
      !words.every((word) => NUMBER.test(word) && Number.isFinite(Number(word)))
    ) {
      this.refuse(`expected ${what}, but found ${quoted(line)}`);
    }
    return words.map(Number);
  }

  /** Checks a count that the last line announced, before anything is done that many times. */
  count(value: number): number {
    if (!Number.isInteger(value) || value < 0) this.refuse(`${value} is not a count`);
    if (value > this.total - this.read)
      this.refuse(`${value} entries are announced, but fewer follow; the file may be cut off`);
    return value;
  }

  refuse(reason: string): never {
    refuse(`line ${this.read}: ${reason}`);
  }
}
