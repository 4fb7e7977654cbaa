import type { Domain } from '../core/scenario';
import { ticksOf, type ColourScale } from './colour-scale';
import { colourMaps, palettes } from './colours';
import type { Rendering } from './easel.worker';
import type { Shot } from './figure';
import { polygonPath } from './paths';
import { isSurface } from './picture';

function paintOutline(context: CanvasRenderingContext2D, { view, lineScale }: Shot, domain: Domain): void {
  const boundary = new Path2D(
    [domain.outer, ...domain.holes].map((ring) => polygonPath(view, ring)).join(''),
  );
  context.save();
  context.lineWidth = 1.5 * lineScale;
  context.stroke(boundary);
  context.clip(boundary, 'evenodd');
  context.lineWidth = lineScale;
  for (const { polygon } of domain.regions) context.stroke(new Path2D(polygonPath(view, polygon)));
  context.restore();
}

function paintColourBar(
  context: CanvasRenderingContext2D,
  { view, theme, label }: Shot,
  scale: ColourScale,
): void {
  const [left, width, top, foot] = [view.width - 22, 12, 0.2 * view.height, 0.8 * view.height];
  const gradient = context.createLinearGradient(0, foot, 0, top);
  for (let i = 0; i <= 32; i++) gradient.addColorStop(i / 32, colourMaps[scale.kind](i / 32));
  const [below, above] = scale.exceeded.map((exceeded) => (exceeded ? 8 : 0));
  const side = foot - top;
  context.fillStyle = gradient;
  context.fill(
    new Path2D(
      `M${left} ${top}l${width / 2} ${-above}l${width / 2} ${above}v${side}l${-width / 2} ${below}l${-width / 2} ${-below}Z`,
    ),
  );

  context.font = '12px system-ui, sans-serif';
  context.textAlign = 'right';
  context.textBaseline = 'middle';
  context.fillStyle = palettes[theme].ink;
  context.strokeStyle = palettes[theme].paper;
  context.lineWidth = 3;
  const write = (text: string, x: number, y: number): void => {
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  };
  write(label, left + width, top - 22);
  for (const tick of ticksOf(scale)) {
    context.fillRect(left - 4, foot - tick.level * side - 0.5, 4, 1);
    write(tick.label, left - 7, foot - tick.level * side);
  }
}

/** Paints a finished figure, with its outline and colour bar, over the whole of a canvas. */
export function paintPlate(
  canvas: HTMLCanvasElement,
  shot: Shot,
  { image, scale }: Rendering,
  domain: Domain,
): void {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The canvas to paint on must be a 2D canvas.');
  const { width, height } = shot.view;
  context.save();
  context.setTransform(shot.pixelRatio, 0, 0, shot.pixelRatio, 0, 0);
  context.fillStyle = palettes[shot.theme].paper;
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  context.strokeStyle = palettes[shot.theme].ink;
  context.lineJoin = 'round';
  if (!isSurface(shot.picture)) paintOutline(context, shot, domain);
  if (scale) paintColourBar(context, shot, scale);
  context.restore();
}
