/** A typed array that doubles as it fills. */
export class GrowingArray<T extends Float32Array | Uint32Array> {
  length = 0;
  data: T;
  private readonly type: new (length: number) => T;

  constructor(type: new (length: number) => T) {
    this.type = type;
    this.data = new type(1 << 14);
  }

  /** Makes room for so many more entries, and returns where they start. It may replace `data`. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) {
      const larger = new this.type(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    return start;
  }

  push(...values: number[]): void {
    const start = this.extend(values.length);
    this.data.set(values, start);
  }

  filled(): T {
    return this.data.subarray(0, this.length) as T;
  }
}
