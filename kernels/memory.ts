// An instance serves one analysis or one factorization at a time, so its memory is a plain stack.

/** Supplied by the host; throws. */
declare function outOfMemory(): void;

const PAGE: u64 = 65536;
const ALIGNMENT: u64 = 32;
const MOST_PAGES: u64 = 65535;

let top: usize = __heap_base;

export function allocate(bytes: u64): usize {
  const start = (u64(top) + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  const pages = (start + bytes) / PAGE + 1;
  const present = u64(memory.size());
  if (pages > present) {
    // Growing is slow and pages not yet touched are free, so ask for more than is needed.
    const generous = min(pages + pages / 2, MOST_PAGES);
    if (pages > MOST_PAGES) outOfMemory();
    if (memory.grow(i32(generous - present)) < 0 && memory.grow(i32(pages - present)) < 0) outOfMemory();
  }
  top = usize(start + bytes);
  return usize(start);
}

export function mark(): usize {
  return top;
}

/** Frees all that was allocated since the mark was taken. */
export function rewind(position: usize): void {
  top = position;
}

export function reset(): void {
  top = __heap_base;
}

export function record<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** The first value of a module's pointer, which its entry function sets. */
export function unset<T>(): T {
  return changetype<T>(0);
}

/** A bare pointer that is indexed like an array. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  @inline
  address(index: i32 = 0): usize {
    return changetype<usize>(this) + usize(index) * sizeof<T>();
  }

  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address(index));
  }

  @inline
  @operator('[]')
  read(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline
  @operator('[]=')
  write(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline
  clear(count: i32): void {
    memory.fill(this.address(), 0, usize(count) * sizeof<T>());
  }

  @inline
  copy(source: Span<T>, count: i32): void {
    memory.copy(this.address(), source.address(), usize(count) * sizeof<T>());
  }

  @inline
  swap(i: i32, j: i32): void {
    const held = this.read(i);
    this.write(i, this.read(j));
    this.write(j, held);
  }
}

export type Ints = Span<i32>;
export type Reals = Span<f64>;

/** Not initialized. */
export function span<T>(count: i64): Span<T> {
  return changetype<Span<T>>(allocate(u64(count) * sizeof<T>()));
}

export function zeros<T>(count: i32): Span<T> {
  const result = span<T>(count);
  result.clear(count);
  return result;
}

export const NONE = -1;

export function filledWithNone(count: i32): Ints {
  const result = span<i32>(count);
  memory.fill(result.address(), 0xff, usize(count) * 4);
  return result;
}
