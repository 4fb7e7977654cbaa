import { expect, test } from 'vitest';
import { meshSvg } from '../../../src/scenario/export/mesh-svg';
import { elementsOf, twoSquares } from './sample';

test('each triangle and each edge is drawn once, with y upward', () => {
  const paths = elementsOf(meshSvg(twoSquares(), { marked: [0] }), 'path');
  const counts = paths.map(
    (path) => `${path.getAttribute('class')} ${path.getAttribute('d')!.split('M').length - 1}`,
  );
  expect(counts).toEqual(['region 2', 'region 2', 'marked 1', 'edges 2', 'borders 7']);
  expect(paths[2].getAttribute('d')).toBe('M420 420 420 20 20 420Z');
});

test('a mesh far from the origin gives the same picture', () => {
  expect(meshSvg(twoSquares(5e6))).toBe(meshSvg(twoSquares()));
});

test('the title and the names stay text', () => {
  const title = '</title><script>alert("a & b")</script>';
  const svg = meshSvg(twoSquares(), { title, regionNames: ['<b>\0\ud800Ω'] });
  expect(elementsOf(svg, 'script')).toEqual([]);
  expect(elementsOf(svg, 'text').map((text) => text.textContent)).toEqual([title, '<b>  Ω']);
});

test('lines are drawn over the mesh, and named in the legend', () => {
  const svg = meshSvg(twoSquares(), {
    lines: [{ label: 'Control volumes', segments: Float64Array.of(0, 1, 1, 0) }],
  });
  const lines = elementsOf(svg, 'path').find((path) => path.getAttribute('class') === 'lines');
  expect(lines.getAttribute('d')).toBe('M20 20 420 420');
  expect(elementsOf(svg, 'text').at(-1).textContent).toBe('Control volumes');
});
