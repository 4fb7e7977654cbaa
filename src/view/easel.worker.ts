import { expose, transfer } from 'comlink';
import { holdLifeline } from '../../workers/lifeline';
import type { Point } from '../core/scenario';
import { replaceArrays, type NumberArray } from './arrays';
import type { ColourScale } from './colour-scale';
import { composeFigure, type Shot } from './figure';
import { lossListeners, prepareDevice, render } from './webgl/renderer';
import type { FigureScene } from './webgl/scene';

export interface Rendering {
  image: ImageBitmap;
  scale: ColourScale | null;
}

/** The worker's side of one viewport. It keeps the arrays of the last picture, so that a pan sends none. */
export class Easel {
  private readonly arrays = new Map<number, NumberArray>();
  private readonly onLoss: () => void;
  private surface: FigureScene | null = null;

  constructor(onLoss: () => void) {
    this.onLoss = onLoss;
    lossListeners.add(onLoss);
  }

  /** Takes one piece of an array of the given length. */
  receive(id: number, length: number, offset: number, piece: NumberArray): void {
    if (offset === 0)
      this.arrays.set(id, piece instanceof Int32Array ? new Int32Array(length) : new Float64Array(length));
    this.arrays.get(id)?.set(piece, offset);
  }

  forget(ids: number[]): void {
    for (const id of ids) this.arrays.delete(id);
  }

  /** Each array of the shot has been replaced by one that holds only its id. */
  draw(packed: Shot, onScreen: boolean): Rendering {
    const shot = replaceArrays(packed, ([id]) => this.arrays.get(id)!);
    const figure = composeFigure(shot);
    const { image, scene } = render(shot, figure);
    if (onScreen) this.surface = figure.relief > 0 ? scene : null;
    return transfer({ image, scale: figure.scale }, [image]);
  }

  pointUnder(screen: Point): Point | null {
    return this.surface?.pointUnder(screen) ?? null;
  }

  close(): void {
    lossListeners.delete(this.onLoss);
    this.arrays.clear();
    this.surface = null;
  }
}

holdLifeline();
expose(Easel);
prepareDevice();
