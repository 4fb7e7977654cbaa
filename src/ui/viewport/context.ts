import { createContext, useContext, useEffect, useLayoutEffect, useRef } from 'react';
import type { Domain, Point } from '../../core/scenario';
import type { View } from '../../view/camera';

export interface Pointer {
  /** In CSS pixels from the viewport's upper left corner. */
  screen: Point;
  world: Point;
  touch: boolean;
  shift: boolean;
  /** Whether this is the second of two quick clicks in one place. */
  double: boolean;
}

/** A press that has begun to move. A second finger or Escape cancels it. */
export interface Drag {
  move(pointer: Pointer): void;
  end(pointer: Pointer): void;
  cancel(): void;
}

/** What an overlay does with the pointer and the keys. Whatever it leaves pans, zooms and picks. */
export interface Gestures {
  /** Called once a press moves, with where it was pressed. Return null to leave it. */
  drag?(start: Pointer): Drag | null;
  /** Return true to keep the click from others. */
  click?(pointer: Pointer): boolean;
  /** Null once the pointer leaves. It may return a CSS cursor. */
  hover?(pointer: Pointer | null): string | undefined;
  /** Return true to keep the key from others. */
  key?(event: KeyboardEvent): boolean;
}

export interface ViewportContext {
  /** For `polygonPath`, `segmentsPath` and `dotsPath` in view/paths.ts, which stay exact at any zoom. */
  view: View;
  pixelsPerUnit: number;
  toScreen(world: Point): Point;
  toWorld(screen: Point): Point;
  /** Pans, if need be, to bring a point into view. */
  reveal(world: Point): void;
  /** Says that the domain is about to be edited into this one: the fit stays as it is while it still shows it all. */
  holdFit(edited: Domain): void;
  /** The element that takes the gestures and the keyboard focus. */
  stage: HTMLElement;
  /** Over the picture and outside the gestures, for portals. Its children line up along the foot. */
  panels: HTMLElement;
  /** Under the picture, for portals: the place of a `<ul className="key">`. */
  keys: HTMLElement | null;
  /** Later listeners are asked first. Returns the way to stop listening. */
  listen(gestures: () => Gestures): () => void;
}

export const Context = createContext<ViewportContext | null>(null);

/** For children of `<Viewport>`. An `<svg className="viewport-overlay">` covers the picture, in screen coordinates. */
export function useViewport(): ViewportContext {
  const context = useContext(Context);
  if (!context) throw new Error('useViewport needs a <Viewport> above it.');
  return context;
}

/** A ref to the value of the last render, for handlers that outlive it. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}

export function useGestures(gestures: Gestures): void {
  const { listen } = useViewport();
  const latest = useLatest(gestures);
  useEffect(() => listen(() => latest.current), [listen, latest]);
}
