import type { Box } from '../../core/mesh/generate/plane';
import { NONE } from '../../core/mesh/mesh';
import { triangleBox, longerSide, type Rebased } from './rebase';
import { Sides } from './sides';

const CELL = 6;
/** Triangles of fewer pixels are left out: a graded corner would put thousands in one cell. */
export const LEAST_EXTENT = 1;

/** Finds the triangle at a point of the window, by cells of a few pixels. */
export class TriangleGrid {
  /** Those of the triangle last found. */
  readonly sides = new Sides();
  private readonly mesh: Rebased;
  private readonly window: Box;
  private readonly columns: number;
  private readonly cells: (number[] | undefined)[];

  constructor(mesh: Rebased, window: Box) {
    this.mesh = mesh;
    this.window = window;
    this.columns = this.cell(0, Infinity) + 1;
    this.cells = Array.from({ length: this.columns * (this.cell(1, Infinity) + 1) });
    const box: Box = [0, 0, 0, 0];
    for (const triangle of mesh.visible) {
      if (longerSide(triangleBox(mesh, triangle, box)) < LEAST_EXTENT) continue;
      for (let row = this.cell(1, box[1]); row <= this.cell(1, box[3]); row++) {
        for (let column = this.cell(0, box[0]); column <= this.cell(0, box[2]); column++) {
          (this.cells[row * this.columns + column] ??= []).push(triangle);
        }
      }
    }
  }

  /** The triangle that holds a point, or NONE. Beyond the window, only visible triangles are found. */
  find(x: number, y: number): number {
    for (const triangle of this.cells[this.cell(1, y) * this.columns + this.cell(0, x)] ?? []) {
      if (this.sides.moveTo(this.mesh, triangle).depth(x, y) >= -1e-9) return triangle;
    }
    return NONE;
  }

  private cell(axis: number, coordinate: number): number {
    const [low, high] = [this.window[axis], this.window[axis + 2]];
    return Math.floor((Math.min(Math.max(coordinate, low), high) - low) / CELL);
  }
}
