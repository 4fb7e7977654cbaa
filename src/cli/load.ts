import { createReadStream, existsSync, statSync } from 'node:fs';
import { InputError } from '../core/input-error';
import { limits } from '../core/limits';
import type { Scenario } from '../core/scenario';
import { catalogue } from '../lessons/catalogue';
import { pageNumber, sceneOf } from '../lessons/scene';
import { scenarioOfLink } from '../scenario/link';
import { parseScenario } from '../scenario/schema';
import { decodeView } from '../scenario/view';

/** A file of that name comes first, then a lesson, then a link. A link is only decoded, never fetched. */
export async function loadScenario(source: string): Promise<Scenario> {
  if (source === '-' || (existsSync(source) && !statSync(source).isDirectory()))
    return openBytes(source, await read(source));
  if (/^https?:|#/.test(source) || catalogue.some(({ id }) => id === source)) return openLink(source);
  throw new InputError(source, 'is no file, link or lesson; `hypercircle lessons` lists the lessons');
}

async function openLink(link: string): Promise<Scenario> {
  const parameters = new URLSearchParams(link.slice(link.indexOf('#') + 1));
  const id = parameters.has('s') ? null : (parameters.get('lesson') ?? link);
  const lesson = catalogue.find((entry) => entry.id === id);
  if (!lesson) return scenarioOfLink(link);
  const loaded = await lesson.load();
  // An id alone means the lesson's base scenario; a link means the page that it opens.
  if (id === link) return parseScenario(loaded.scenario);
  return sceneOf(loaded, pageNumber(loaded, decodeView(parameters).page), parameters.get('tried') === '1')
    .scenario;
}

async function openBytes(name: string, bytes: Uint8Array): Promise<Scenario> {
  const { openFile } = await import('../scenario/import/open-file');
  const opened = openFile(name, bytes);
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

async function read(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      if ((size += chunk.length) > limits.bytes)
        throw new Error(`it is larger than ${limits.bytes / 1e6} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(path, `cannot be read: ${(error as Error).message}`);
  }
  return Buffer.concat(chunks);
}
