// The pictures on screen, painted on one canvas with the title, their estimates and a caption.
import { palettes } from '../../view/colours';
import { paneHandles, type PaneHandle } from '../compare/pane-handles';
import { figureHandle } from '../stage/figure-handle';
import { indexOf, mainRunner } from '../state/runs';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { summaryOf } from './summary';

/** Sizes are in these units, whatever the canvas has. */
const WIDTH = 960;
const MARGIN = 16;
const LINE = 22;

export function panesOnScreen(): PaneHandle[] {
  if (paneHandles.size > 0) return [...paneHandles].sort(([a], [b]) => a - b).map(([, pane]) => pane);
  const { scenario, steps, frames } = mainRunner.store.getState();
  const index = indexOf(useView.getState(), steps);
  if (!figureHandle.current || !scenario) return [];
  const heading = [summaryOf(scenario, steps[index], index).join(' · ')];
  return [{ ...figureHandle.current, heading, isReady: frames[index] !== null }];
}

const columnsFor = (count: number): number => (count === 3 ? 3 : count > 4 ? count / 2 : Math.min(count, 2));

function canvasOf(width: number, height: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.round(width),
    height: Math.round(height),
  });
  // It is painted once and then read, which is quicker away from the graphics card.
  canvas.getContext('2d', { willReadFrequently: true });
  return canvas;
}

export function sheetFor(panes: PaneHandle[], width: number): HTMLCanvasElement {
  const isOneLowRow = panes.length === 2 || panes.length === 3;
  return canvasOf(width, width * (isOneLowRow ? 9 / 16 : 3 / 4));
}

/** From label to colour: what the lines over the pictures mean. */
const keyOnScreen = (): Map<string, string> =>
  new Map(
    [...document.querySelectorAll('.picture-key li')].map((entry) => [
      entry.textContent,
      getComputedStyle(entry.firstElementChild!).backgroundColor,
    ]),
  );

export async function paintSheet(
  canvas: HTMLCanvasElement,
  panes: PaneHandle[],
  caption = '',
): Promise<void> {
  const { title } = useScenario.getState().scenario;
  const { paper, ink } = palettes[document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light'];
  const context = canvas.getContext('2d')!;
  const scale = canvas.width / WIDTH;
  const height = canvas.height / scale;
  context.setTransform(scale, 0, 0, scale, 0, 0);
  context.fillStyle = paper;
  context.fillRect(0, 0, WIDTH, height);
  context.fillStyle = ink;
  context.textAlign = 'center';
  /** Text that is too long for its room is set smaller. */
  function write(text: string, size: number, left: number, room: number, y: number): void {
    const font = (pixels: number): string => `${pixels}px system-ui, sans-serif`;
    context.font = font(size);
    context.font = font(size * Math.min(1, (room - 2 * MARGIN) / context.measureText(text).width));
    context.fillText(text, left + room / 2, y);
  }
  write(title, 24, 0, WIDTH, MARGIN + LINE);
  write(caption, 17, 0, WIDTH, height - MARGIN);

  const key = keyOnScreen();
  const bottom = height - (caption ? MARGIN + LINE : 0) - (key.size > 0 ? LINE : 0);
  [...key].forEach(([label, colour], i) => {
    const room = Math.min(WIDTH / key.size, WIDTH / 3);
    const left = (WIDTH - key.size * room) / 2 + i * room;
    write(label, 13, left, room, bottom + LINE / 2);
    context.fillStyle = colour;
    context.fillRect(left + (room - context.measureText(label).width) / 2 - 20, bottom + LINE / 2 - 6, 15, 4);
    context.fillStyle = ink;
  });

  const top = title ? MARGIN + 1.5 * LINE : MARGIN / 2;
  const columns = columnsFor(panes.length);
  const across = WIDTH / columns;
  const down = (bottom - top) / Math.ceil(panes.length / columns);
  for (const [i, { heading, paint }] of panes.entries()) {
    const [x, y] = [(i % columns) * across, top + Math.floor(i / columns) * down];
    heading.forEach((line, row) =>
      write(line, panes.length > 1 ? 15 : 19, x, across, y + (row + 0.8) * LINE),
    );
    const taken = heading.length * LINE + 4;
    const plate = canvasOf(scale * across, scale * (down - taken));
    await paint(plate);
    context.drawImage(plate, x, y + taken, across, down - taken);
  }
}
