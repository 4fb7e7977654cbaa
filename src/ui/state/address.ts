// Keeps the address bar and the page in step. Each edit is an entry of the browser's history; a view is not.
import { InputError } from '../../core/input-error';
import { pick } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { catalogue } from '../../lessons/catalogue';
import { packScenario, scenarioOfLink } from '../../scenario/link';
import { openingScenario } from '../../scenario/opening';
import { parseScenario } from '../../scenario/schema';
import { decodeView, defaultView, encodeView } from '../../scenario/view';
import { faultOf } from './fault';
import { pause, usePlayback } from './playback';
import { dismissRefusal, refuse, replaceScenario, useScenario } from './scenario';
import { setView, useView } from './view';

/** Browsers limit how often the address may change. */
const WRITE_MS = 200;
/** In session storage: what was still to be written when the page was left. */
const UNWRITTEN = 'hypercircle:unwritten';

const packed = new WeakMap<Scenario, string>();
let timer: ReturnType<typeof setTimeout> | undefined;
/** The next write makes a new entry. */
let edited = false;
/** The address is being read, or could not be: it must stay as it is. */
let held = false;
let readings = 0;
/** The scenario that the address last gave. */
let opened: Scenario | null = null;

function pack(scenario: Scenario): string {
  if (!packed.has(scenario)) packed.set(scenario, packScenario(scenario));
  return packed.get(scenario)!;
}

function fragment(lesson: string | null): string {
  const subject = lesson === null ? `s=${pack(useScenario.getState().scenario)}` : `lesson=${lesson}`;
  return `#${[subject, String(encodeView(useView.getState()))].filter(Boolean).join('&')}`;
}

/** The whole scenario and the view, whatever the address bar says. */
export const permalink = (): string => location.href.split('#')[0] + fragment(null);

function write(): void {
  clearTimeout(timer);
  timer = undefined;
  const { scenario, lesson, transient } = useScenario.getState();
  const untouched =
    location.hash === '' &&
    scenario === openingScenario &&
    (usePlayback.getState().playing || String(encodeView(useView.getState())) === '');
  if (held || transient || untouched) return;
  const next = fragment(lesson);
  if (next !== location.hash) history[edited ? 'pushState' : 'replaceState'](null, '', next);
  edited = false;
}

function writeSoon(): void {
  timer ??= setTimeout(write, WRITE_MS);
}

async function scenarioOfLesson(id: string): Promise<Scenario> {
  return parseScenario((await pick(catalogue, id, 'lesson').load()).scenario);
}

async function read(): Promise<void> {
  const reading = ++readings;
  const { hash } = location;
  const parameters = new URLSearchParams(hash.slice(1));
  const lesson = parameters.has('s') ? null : parameters.get('lesson');
  const present = useScenario.getState();
  held = true;
  edited = false;
  pause();
  try {
    let { scenario } = present;
    if (hash === '') scenario = openingScenario;
    else if (lesson === null) {
      if (parameters.get('s') !== packed.get(scenario)) scenario = scenarioOfLink(hash);
    } else if (lesson !== present.lesson) scenario = await scenarioOfLesson(lesson);
    if (reading !== readings) return;
    opened = scenario;
    if (scenario === present.scenario) dismissRefusal();
    else replaceScenario(scenario, lesson);
    setView(hash === '' ? defaultView : decodeView(parameters));
    held = false;
  } catch (error) {
    // The fault lies in the link, and not in the fields on the page, which show another scenario.
    const { field, reason } = faultOf(error);
    const whole = field === null || ['link', 'version', 'lesson'].includes(field);
    if (reading === readings)
      refuse(new InputError('link', whole ? reason : `its field ${field} is faulty: ${reason}`));
  }
}

/** Storage may be forbidden, in a frame or a private window; then at most the last moment's typing is lost. */
function withStorage(act: (storage: Storage) => void): void {
  try {
    act(sessionStorage);
  } catch {}
}

/** Opens what the address holds, and from then on follows it and keeps it up to date. */
export async function followAddress(): Promise<void> {
  withStorage((storage) => {
    const [from, to] = JSON.parse(storage.getItem(UNWRITTEN) ?? '[]') as string[];
    storage.removeItem(UNWRITTEN);
    if (from === location.href) history.replaceState(null, '', to);
  });
  // A reload has fixed its address before the page hears of it.
  addEventListener('pagehide', () => {
    if (timer === undefined || held || location.hash === '') return;
    const to = fragment(useScenario.getState().lesson);
    withStorage((storage) => storage.setItem(UNWRITTEN, JSON.stringify([location.href, to])));
  });
  addEventListener('popstate', () => void read());
  await read();
  useScenario.temporal.getState().clear();

  useView.subscribe(writeSoon);
  usePlayback.subscribe(writeSoon);
  useScenario.subscribe((now, before) => {
    if (now.scenario === before.scenario && now.transient === before.transient) return;
    // A change that `read` itself makes finds the address right already.
    if (held && opened === now.scenario) return;
    held = false;
    readings++;
    edited ||= now.revision !== before.revision;
    if (edited) write();
    else writeSoon();
  });
}
