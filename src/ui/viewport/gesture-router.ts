import { distance } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import type { Drag, Gestures, Pointer } from './context';

/** What the viewport itself does with gestures that no overlay takes. */
export interface Navigation extends Gestures {
  toWorld(screen: Point): Point;
  /** `panning` asks for a pan even where a drag would orbit. */
  slide(dx: number, dy: number, panning: boolean): void;
  magnify(about: Point, factor: number): void;
  onDragging(dragging: boolean): void;
}

const middle = ([a, b]: Point[]): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** Sorts the events of the stage into clicks, drags and pinches, and offers each to the overlays first. */
export class GestureRouter {
  private readonly overlays: (() => Gestures)[] = [];
  private navigation!: () => Navigation;
  /** The pointers that are down, and where. */
  private readonly pressed = new Map<number, Point>();
  private state:
    | { name: 'idle' | 'cancelled' }
    | { name: 'pressed'; start: Pointer }
    | { name: 'dragging'; drag: Drag }
    | { name: 'sliding'; panning: boolean } = { name: 'idle' };
  private lastClick = { time: -Infinity, screen: [0, 0] as Point };

  listen = (gestures: () => Gestures): (() => void) => {
    this.overlays.unshift(gestures);
    return () => void this.overlays.splice(this.overlays.indexOf(gestures), 1);
  };

  /** Returns the way to detach. */
  attach(stage: HTMLElement, navigation: () => Navigation): () => void {
    this.navigation = navigation;
    const abort = new AbortController();
    const on = <K extends keyof HTMLElementEventMap>(
      type: K,
      handle: (event: HTMLElementEventMap[K]) => void,
    ): void => stage.addEventListener(type, handle, { signal: abort.signal, passive: false });
    on('pointerdown', (event) => this.down(stage, event));
    on('pointermove', (event) => this.move(stage, event));
    on('pointerup', (event) => this.up(stage, event));
    on('pointercancel', (event) => this.up(stage, event));
    on('pointerleave', (event) => (event.pointerType === 'touch' ? undefined : this.hover(stage, null)));
    // Overlays move the focus themselves, to what they find under the pointer.
    on('mousedown', (event) => event.preventDefault());
    on('blur', () => stage.removeAttribute('data-pointed'));
    on('keydown', (event) => this.key(event));
    on('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 32);
      // A pinch on a touchpad arrives as a wheel with Ctrl, in small steps.
      const exponent = -pixels * (event.ctrlKey ? 0.01 : 0.0025);
      this.navigation().magnify(
        this.pointerOf(stage, event).screen,
        Math.exp(Math.max(-1, Math.min(1, exponent))),
      );
    });
    return () => {
      abort.abort();
      this.cancel();
    };
  }

  private listeners(): Gestures[] {
    return [...this.overlays.map((gestures) => gestures()), this.navigation()];
  }

  private pointerOf(stage: HTMLElement, event: MouseEvent): Pointer {
    const { left, top } = stage.getBoundingClientRect();
    const screen: Point = [event.clientX - left, event.clientY - top];
    return {
      screen,
      world: this.navigation().toWorld(screen),
      touch: event instanceof PointerEvent && event.pointerType === 'touch',
      shift: event.shiftKey,
      double: event.timeStamp - this.lastClick.time < 400 && distance(screen, this.lastClick.screen) < 8,
    };
  }

  private down(stage: HTMLElement, event: PointerEvent): void {
    if (event.button > 1) return;
    const start = this.pointerOf(stage, event);
    stage.setPointerCapture(event.pointerId);
    // Focus that a pointer gave needs no ring.
    stage.toggleAttribute('data-pointed', true);
    stage.focus({ preventScroll: true });
    this.cancel();
    if (event.isPrimary) this.pressed.clear();
    this.pressed.set(event.pointerId, start.screen);
    const alone = this.pressed.size === 1 && event.button === 0;
    this.state = alone ? { name: 'pressed', start } : { name: 'sliding', panning: true };
  }

  private move(stage: HTMLElement, event: PointerEvent): void {
    const pointer = this.pointerOf(stage, event);
    const last = this.pressed.get(event.pointerId);
    if (!last) return this.hover(stage, pointer);
    if (this.state.name === 'pressed') {
      if (distance(pointer.screen, last) < (pointer.touch ? 8 : 4)) return;
      this.begin(this.state.start);
    }
    const before = [...this.pressed.values()];
    const after = [...this.pressed.set(event.pointerId, pointer.screen).values()];
    if (this.state.name === 'dragging') this.state.drag.move(pointer);
    if (this.state.name !== 'sliding') return;
    const [from, to] = before.length > 1 ? [middle(before), middle(after)] : [last, pointer.screen];
    this.navigation().slide(to[0] - from[0], to[1] - from[1], this.state.panning);
    if (before.length > 1) {
      this.navigation().magnify(
        to,
        (distance(after[0], after[1]) + 1) / (distance(before[0], before[1]) + 1),
      );
    }
  }

  private begin(start: Pointer): void {
    this.state = { name: 'sliding', panning: start.shift };
    for (const listener of this.listeners()) {
      const drag = listener.drag?.(start);
      if (!drag) continue;
      this.state = { name: 'dragging', drag };
      this.navigation().hover?.(null);
      return this.navigation().onDragging(true);
    }
  }

  private up(stage: HTMLElement, event: PointerEvent): void {
    if (!this.pressed.delete(event.pointerId)) return;
    if (event.type === 'pointercancel') return this.cancel();
    const { state } = this;
    const pointer = this.pointerOf(stage, event);
    if (this.pressed.size === 0) this.state = { name: 'idle' };
    if (state.name === 'dragging') {
      state.drag.end(pointer);
      this.navigation().onDragging(false);
    } else if (state.name === 'pressed') {
      this.lastClick = { time: pointer.double ? -Infinity : event.timeStamp, screen: pointer.screen };
      this.listeners().some((listener) => listener.click?.(pointer));
    }
  }

  private cancel(): void {
    const { state } = this;
    this.state = { name: 'cancelled' };
    if (state.name !== 'dragging') return;
    state.drag.cancel();
    this.navigation().onDragging(false);
  }

  private hover(stage: HTMLElement, pointer: Pointer | null): void {
    const cursors = this.listeners().map((listener) => listener.hover?.(pointer));
    stage.style.cursor = cursors.find(Boolean) ?? '';
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape' && this.state.name === 'dragging') this.cancel();
    else if (!this.listeners().some((listener) => listener.key?.(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
