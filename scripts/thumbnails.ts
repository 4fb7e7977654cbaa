// Draws each lesson's cover from its run: `npm run thumbnails`, or `npm run thumbnails -- ID…`.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Frame } from '../src/core/frame';
import { modelOf, pick } from '../src/core/models/registry';
import { run } from '../src/core/run';
import type { Scenario } from '../src/core/scenario';
import { catalogue } from '../src/lessons/catalogue';
import { changed } from '../src/lessons/scene';
import { thumbnailSvg } from './thumbnail-svg';

const folder = new URL('../src/lessons/thumbnails/', import.meta.url);

async function frameAt(scenario: Scenario, step: number): Promise<Frame> {
  let count = 0;
  for await (const frame of run(scenario)) if (++count === step) return frame;
  throw new RangeError(`“${scenario.title}” has ${count} steps, and its cover asks for step ${step}`);
}

const asked = process.argv.slice(2).map((id) => pick(catalogue, id, 'lesson'));
mkdirSync(folder, { recursive: true });
for (const { id, model, load } of asked.length > 0 ? asked : catalogue) {
  const { scenario, cover } = await load();
  const frame = await frameAt(changed(scenario, cover.change), cover.step);
  const svg = thumbnailSvg(frame, pick(modelOf(model).fields, cover.field, 'cover.field'));
  writeFileSync(new URL(`${id}.svg`, folder), svg);
  console.log(`${id.padEnd(20)}${(svg.length / 1000).toFixed(0).padStart(4)} kB`);
}
