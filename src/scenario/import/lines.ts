import { quoted, refuse } from './geometry';

/** A decimal number as programs write it. `Number` alone would also take '', '0x10' and 'Infinity'. */
export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a file of numbers line by line, passing over blank lines, and names the line when it is at fault. */
export class Lines {
  private readonly lines: string[];
  private read = 0;

  constructor(text: string) {
    this.lines = text.split('\n');
  }

  get isAtEnd(): boolean {
    while (this.lines[this.read]?.trim() === '') this.read++;
    return this.read >= this.lines.length;
  }

  /** `what` names the line that is due, such as 'a node'. */
  text(what: string): string {
    if (this.isAtEnd) refuse(`it ends where ${what} should follow; it may be cut off`);
    return this.lines[this.read++].trim();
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
    if (value > this.lines.length - this.read)
      this.refuse(`${value} entries are announced, but fewer follow; the file may be cut off`);
    return value;
  }

  refuse(reason: string): never {
    refuse(`line ${this.read}: ${reason}`);
  }
}
