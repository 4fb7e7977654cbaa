import type { ReactNode, Ref } from 'react';
import type { Domain } from '../../core/scenario';
import type { Camera } from '../../view/camera';
import type { Picture, Theme } from '../../view/picture';
import type { Hit } from '../../view/probe';

export interface ViewportHandle {
  /** Paints the picture, its outline and its colour bar over the whole of a canvas, whatever its size. */
  paint(canvas: HTMLCanvasElement): Promise<void>;
}

/** Places outside the picture, which a viewport fills. */
export interface Docks {
  /** For the zoom buttons. */
  buttons: HTMLElement;
  /** For the scale bar and the keys of overlays. */
  keys: HTMLElement;
}

export interface ViewportProps {
  picture: Picture | null;
  /** What "fit" fits, and the outline that is drawn. */
  domain: Domain;
  /** The name of what is shown, in plain words: for screen readers and the painted colour bar. */
  label: string;
  /** Stands over the colour bar: typeset TeX, say. */
  symbol?: ReactNode;
  /** Of the coordinates, such as m. */
  lengthUnit?: string;
  /** Null fits the domain. It changes on every pointer move of a pan. */
  camera: Camera | null;
  onCameraChange(camera: Camera | null): void;
  /** Of several viewports with one camera, only one has them. */
  docks: Docks | null;
  theme: Theme;
  lineScale?: number;
  /** A click or tap on the mesh, or Enter for the point in the middle. */
  onPick?(hit: Hit): void;
  ref?: Ref<ViewportHandle>;
  /** Overlays, such as `<DrawingLayer>`. They are hidden while a surface is shown. */
  children?: ReactNode;
}
