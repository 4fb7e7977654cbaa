import { sameData } from './arrays';
import type { ColourScale } from './colour-scale';
import type { Shot } from './figure';
import { Painter } from './painter';

/** What is on the screen. */
export interface Projection {
  shown: { shot: Shot; image: ImageBitmap; scale: ColourScale | null } | null;
  /** Why there is no picture. */
  failure: string | null;
  /** Whether a later shot is being drawn. */
  isBehind: boolean;
}

/** Keeps the image of the latest shot. It draws one at a time, and skips those overtaken meanwhile. */
export class Projector {
  private state: Projection = { shown: null, failure: null, isBehind: false };
  private readonly listeners = new Set<() => void>();
  private opened: Painter | null = null;
  private wanted: Shot | null = null;
  private outdated = false;
  private busy = false;

  /** Made when first needed, so that three.js never loads ahead of the first result. */
  get painter(): Painter {
    return (this.opened ??= new Painter(() => void this.update()));
  }

  projection = (): Projection => this.state;

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  show(shot: Shot | null): void {
    if (sameData(shot, this.wanted)) return;
    this.wanted = shot;
    void this.update();
  }

  close(): void {
    this.opened?.close();
    this.opened = this.wanted = null;
  }

  private async update(): Promise<void> {
    this.outdated = true;
    if (this.busy) return;
    this.busy = true;
    this.publish(this.state);
    while (this.outdated) {
      this.outdated = false;
      const shot = this.wanted;
      try {
        this.publish({ shown: shot && { shot, ...(await this.painter.draw(shot, true)) }, failure: null });
      } catch (error) {
        this.publish({ shown: null, failure: (error as Error).message });
      }
    }
    this.busy = false;
  }

  private publish({ shown, failure }: Omit<Projection, 'isBehind'>): void {
    this.state = { shown, failure, isBehind: this.outdated };
    for (const listener of this.listeners) listener();
  }
}
