import { expect, it } from 'vitest';
import { fit, pan, toScreen, toWorld, zoom } from '../../src/view/camera';
import { polygonPath, segmentsPath } from '../../src/view/paths';

const size = { width: 800, height: 600 };

it('keeps a corner on its pixel through 30 decades of zoom', () => {
  let camera = fit([-1, -1, 3, 1], size);
  const before = toScreen({ ...size, camera }, [0, 0]);
  while (camera.span > 1e-30) camera = zoom(camera, [0, 0], 1.3);
  toScreen({ ...size, camera }, [0, 0]).forEach((pixel, axis) => expect(pixel).toBeCloseTo(before[axis], 6));
});

it('stops zooming while doubles still resolve a pixel', () => {
  const camera = zoom({ x: 5e6, y: 5e6, span: 1 }, [5e6, 5e6], 1e20);
  expect(camera.span).toBeLessThan(1e-6);
  expect(toWorld({ ...size, camera }, [402, 300])[0]).toBeGreaterThan(5e6);
});

it('moves the picture with the pointer', () => {
  const view = { ...size, camera: { x: 1, y: 2, span: 3 } };
  expect(toScreen({ ...size, camera: pan(view, 50, -25) }, [1, 2])).toEqual([450, 275]);
});

it('fits wide and tall domains in large and small windows', () => {
  for (const window of [size, { width: 360, height: 240 }]) {
    for (const [right, top] of [
      [100, 1],
      [1, 100],
    ]) {
      const view = { ...window, camera: fit([0, 0, right, top], window) };
      const [[x0, y1], [x1, y0]] = [toScreen(view, [0, 0]), toScreen(view, [right, top])];
      expect(Math.min(x0, y0, window.width - x1, window.height - y1)).toBeGreaterThan(10);
      expect(Math.max((x1 - x0) / window.width, (y1 - y0) / window.height)).toBeGreaterThan(0.65);
    }
  }
});

it('cuts paths to the window exactly, from 1e30 pixels away', () => {
  const view = { ...size, camera: { x: 0, y: 0, span: 1e-28 } };
  expect(
    segmentsPath(view, [
      [
        [2, 1],
        [0, 0],
      ],
    ]),
  ).toBe('M820 90L400 300');
  expect(
    polygonPath(view, [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]),
  ).toBe('M400 300L820 300L820 -20L400 -20Z');
});
