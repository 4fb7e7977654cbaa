import { WebGLRenderer } from 'three';
import type { Figure, Shot } from '../figure';
import { Materials } from './materials';
import { FigureScene } from './scene';

interface Device {
  canvas: OffscreenCanvas;
  context: WebGL2RenderingContext;
  renderer: WebGLRenderer;
  materials: Materials;
}

/** One context serves every viewport of the page. */
let device: Device | null = null;

/** Called when the context is lost, which may take the images made by it along. */
export const lossListeners = new Set<() => void>();

function openDevice(): Device {
  const canvas = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1);
  const context = canvas?.getContext('webgl2', { antialias: true, alpha: true });
  if (!canvas || !context) throw new Error('this browser has no WebGL 2, or it is switched off');
  canvas.addEventListener('webglcontextlost', () => lossListeners.forEach((listener) => listener()));
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.sortObjects = false;
  renderer.setClearAlpha(0);
  return { canvas, context, renderer, materials: new Materials() };
}

/** Opens the context while the page is still making its first shot. If that fails, `render` will say why. */
export function prepareDevice(): void {
  try {
    device ??= openDevice();
  } catch {}
}

/** Draws a figure on a transparent ground. A lost context is replaced by a new one. */
export function render(shot: Shot, figure: Figure): { image: ImageBitmap; scene: FigureScene } {
  const { view, pixelRatio } = shot;
  const [width, height] = [view.width, view.height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
  for (let attempt = 0; attempt < 2; attempt++) {
    if (!device || device.context.isContextLost()) device = openDevice();
    const { canvas, context, renderer, materials } = device;
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    const scene = new FigureScene(shot, figure, materials);
    renderer.render(scene, scene.camera);
    // Reading a pixel waits for the GPU here, so that work never piles up in front of the page's own frames.
    context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
    scene.release();
    if (!context.isContextLost()) return { image: canvas.transferToImageBitmap(), scene };
  }
  throw new Error('the graphics card keeps losing its WebGL context');
}
