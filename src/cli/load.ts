import { createReadStream, existsSync, statSync } from 'node:fs';
import { InputError } from '../core/input-error';
import type { Scenario } from '../core/scenario';
import { catalogue } from '../lessons/catalogue';
import { pageNumber, sceneOf } from '../lessons/scene';
import { parametersOf, scenarioOfLink } from '../scenario/link';
import { parseScenario } from '../scenario/schema';
import { decodeView } from '../scenario/view';

/** A file of that name comes first, then a lesson, then a link. A link is only decoded, never fetched. */
export async function loadScenario(source: string): Promise<Scenario> {
  if (source === '-' || (existsSync(source) && !statSync(source).isDirectory())) return openPath(source);
  if (/^https?:|#/.test(source) || catalogue.some(({ id }) => id === source)) return openLink(source);
  throw new InputError(source, 'is no file, link or lesson; `hypercircle lessons` lists the lessons');
}

async function openLink(link: string): Promise<Scenario> {
  const parameters = parametersOf(link);
  const id = parameters.has('s') ? null : (parameters.get('lesson') ?? link);
  const lesson = catalogue.find((entry) => entry.id === id);
  if (!lesson) return scenarioOfLink(link);
  const loaded = await lesson.load();
  // An id alone means the lesson's base scenario; a link means the page that it opens.
  if (id === link) return parseScenario(loaded.scenario);
  return sceneOf(loaded, pageNumber(loaded, decodeView(parameters).page), parameters.get('tried') === '1')
    .scenario;
}

async function openPath(path: string): Promise<Scenario> {
  const { checkFileSize, openFile } = await import('../scenario/import/open-file');
  const name = path === '-' ? 'standard input' : path;
  const opened = openFile(name, await read(path, (size) => checkFileSize(name, size)));
  if (opened.kind === 'link') return openLink(opened.link);
  if (opened.kind === 'scenario') return parseScenario(opened.input);
  for (const note of opened.notes) console.error(note);
  // A bare geometry gets the problem that the page opens on.
  return parseScenario({
    version: 1,
    domain: opened.domain,
    mesh: opened.mesh,
    model: { id: 'diffusion', data: { f: '1' } },
  });
}

/** A pipe tells its size only as it flows. */
async function read(path: string, checkSize: (size: number) => void): Promise<Uint8Array> {
  if (path !== '-') checkSize(statSync(path).size);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(path, `cannot be read: ${(error as Error).message}`);
  }
  return Buffer.concat(chunks);
}
