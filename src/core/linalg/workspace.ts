import { kernelsBase64 } from './kernels.generated';

/** A place in a workspace's memory. WebAssembly hands back those above 2 GB as negative numbers. */
export type Address = number;

/** The exports of kernels/index.ts, where each is described. */
interface Kernels {
  memory: WebAssembly.Memory;
  reserve(bytes: number): Address;
  mark(): Address;
  rewind(mark: Address): void;
  reset(): void;
  isValidPattern(size: number, rowStarts: Address, columns: Address): number;
  analyse(size: number, rowStarts: Address, columns: Address, points: Address): Address;
  factorEntries(fronts: Address): number;
  orderOf(fronts: Address): Address;
  describeMatrix(size: number, rowStarts: Address, columns: Address, values: Address): Address;
  applyMatrix(matrix: Address, vector: Address): void;
  allocateCholesky(fronts: Address): Address;
  beginCholesky(factor: Address): void;
  eliminateColumns(count: number, starts: Address, rows: Address, values: Address): number;
  solveCholesky(factor: Address, vector: Address): void;
  equilibrate(matrix: Address, rowScales: Address, columnScales: Address): number;
  factorLu(fronts: Address, matrix: Address, threshold: number): Address;
  leastPivot(factor: Address): number;
  solveLu(factor: Address, vector: Address): void;
  solveRefined(factor: Address, matrix: Address, vector: Address): number;
  multiplyInto(matrix: Address, x: Address, y: Address): void;
  factorIncomplete(matrix: Address): Address;
  solveIncomplete(factors: Address, diagonals: Address, vector: Address): void;
  orthonormalize(basis: Address, size: number, count: number, coefficients: Address): void;
  addCombination(basis: Address, size: number, count: number, weights: Address, vector: Address): void;
  couple(size: number, groups: Address, length: number, width: number, rowStarts: Address): Address;
  addBlocks(
    rowStarts: Address,
    columns: Address,
    values: Address,
    dofs: Address,
    signs: Address,
    blocks: Address,
    n: number,
    count: number,
  ): void;
  equilibratePatches(job: Address, patches: Address, count: number): void;
  applyTable(
    nRows: number,
    nColumns: number,
    rowEnds: Address,
    columns: Address,
    values: Address,
    x: Address,
    y: Address,
    count: number,
  ): void;
}

/** An idle workspace larger than this is left to the garbage collector, unless it is needed first. */
const keptBytes = 64 * 2 ** 20;
const mostIdle = 4;

const idle: { deref(): Workspace | undefined }[] = [];
let compiled: WebAssembly.Module | undefined;

function outOfMemory(): never {
  throw new RangeError('The linear system is too large for the memory available.');
}

/**
 * An instance of the kernels with a memory of its own. WebAssembly memory never shrinks, so one that
 * is shared would keep its peak size for ever; a workspace can be dropped whole.
 */
export class Workspace {
  readonly kernels: Kernels;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (c) => c.charCodeAt(0)));
    this.kernels = new WebAssembly.Instance(compiled, { memory: { outOfMemory } })
      .exports as unknown as Kernels;
  }

  static acquire(): Workspace {
    while (idle.length > 0) {
      const workspace = idle.pop()?.deref();
      if (workspace) return workspace;
    }
    return new Workspace();
  }

  release(): void {
    this.kernels.reset();
    idle.push(this.kernels.memory.buffer.byteLength > keptBytes ? new WeakRef(this) : { deref: () => this });
    if (idle.length > mostIdle) idle.shift();
  }

  /** A view, valid until a kernel allocates. */
  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address >>> 0, length);
  }

  /** A view, valid until a kernel allocates. */
  reals(address: Address, length: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address >>> 0, length);
  }

  copy(array: Int8Array | Int32Array | Float64Array): Address {
    const address = this.kernels.reserve(array.byteLength);
    new Uint8Array(this.kernels.memory.buffer, address >>> 0).set(
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    );
    return address;
  }

  /** The fields of a kernel's record, in order: whole numbers, addresses, and arrays to copy and point to. */
  record(...fields: (number | Int32Array | Float64Array)[]): Address {
    return this.copy(
      Int32Array.from(fields, (field) => (typeof field === 'number' ? field : this.copy(field))),
    );
  }

  zeros(length: number): Address {
    const address = this.kernels.reserve(8 * length);
    this.reals(address, length).fill(0);
    return address;
  }

  /** Lends a workspace for the time of one piece of work. */
  static with<Result>(work: (workspace: Workspace) => Result): Result {
    const workspace = Workspace.acquire();
    try {
      return work(workspace);
    } finally {
      workspace.release();
    }
  }

  /** Runs a kernel on a copy of the vector, and returns what it made of it. */
  transform(vector: Float64Array, kernel: (address: Address) => void): Float64Array {
    const mark = this.kernels.mark();
    const address = this.copy(vector);
    kernel(address);
    this.kernels.rewind(mark);
    return this.reals(address, vector.length).slice();
  }
}
