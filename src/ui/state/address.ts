// Keeps the address bar and the page in step. Each edit is an entry of the browser's history; a view is not.
import { InputError } from '../../core/input-error';
import { limits } from '../../core/limits';
import type { Scenario } from '../../core/scenario';
import { packScenario, parametersOf, scenarioOfLink } from '../../scenario/link';
import { openingScenario } from '../../scenario/opening';
import { decodeView, defaultView, encodeView, type View } from '../../scenario/view';
import { loadedLessons, loadLesson, readPage, writePage } from '../lessons/link';
import { faultOf } from './fault';
import { pause, playUnlessPlaced, usePlayback } from './playback';
import { keepThroughReload, rememberAddress } from './reload';
import { dismissRefusal, refuse, replaceScenario, useScenario } from './scenario';
import { setView, useView } from './view';

/** Browsers limit how often the address may change. */
const WRITE_MS = 200;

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

/** A lesson's page stands for its scenario, unless that has been changed or the `whole` is asked for. */
function fragment(whole = false): string {
  const { scenario, lesson, tried } = useScenario.getState();
  // A run in time that is playing has a link that plays, and the address need not follow its clock.
  const view = { ...useView.getState(), ...(usePlayback.getState().playing && { time: null }) };
  const short =
    lesson === null || whole ? null : writePage(loadedLessons.get(lesson)!, tried, scenario, view);
  const parts = [
    lesson !== null && `lesson=${lesson}`,
    !short && `s=${pack(scenario)}`,
    String(short ?? encodeView(lesson === null ? { ...view, page: 1 } : view)),
    tried && 'tried=1',
  ];
  return `#${parts.filter(Boolean).join('&')}`;
}

/** The whole scenario and the view, whatever the address bar says. */
export const permalink = (): string => location.href.split('#')[0] + fragment(true);

/** What to tell the user of a link that no address bar holds. */
export const warningsAbout = (link: string): string[] =>
  link.length > limits.addressLength
    ? [
        'This scenario is too large for the address bar: a reload loses it, and browsers cannot open its link. Keep it as a file, under Export.',
      ]
    : [];

function write(): void {
  clearTimeout(timer);
  timer = undefined;
  const { scenario, transient } = useScenario.getState();
  const untouched =
    location.hash === '' &&
    scenario === openingScenario &&
    (usePlayback.getState().playing || String(encodeView(useView.getState())) === '');
  if (held || transient || untouched) return;
  const next = fragment();
  if (next !== location.hash && next.length <= limits.addressLength) {
    rememberAddress();
    history[edited ? 'pushState' : 'replaceState'](null, '', next);
  }
  edited = false;
}

function writeSoon(): void {
  timer ??= setTimeout(write, WRITE_MS);
}

interface Subject {
  scenario: Scenario;
  view: View;
  lesson: string | null;
  tried: boolean;
}

async function subjectOf(hash: string): Promise<Subject> {
  const sandbox = { lesson: null, tried: false };
  if (hash === '') return { ...sandbox, scenario: openingScenario, view: defaultView };
  const parameters = parametersOf(hash);
  const lesson = parameters.get('lesson');
  const tried = parameters.get('tried') === '1';
  if (lesson !== null && !parameters.has('s'))
    return { lesson, tried, ...readPage(await loadLesson(lesson), parameters, tried) };
  const shown = { scenario: scenarioOfLink(hash), view: decodeView(parameters) };
  // A link that holds its scenario opens even where its lesson does not.
  const found = lesson !== null && (await loadLesson(lesson).catch(() => null));
  return { ...shown, ...(found ? { lesson, tried } : sandbox) };
}

async function read(): Promise<void> {
  const reading = ++readings;
  held = true;
  edited = false;
  pause();
  try {
    const { scenario, view, lesson, tried } = await subjectOf(location.hash);
    if (reading !== readings) return;
    const present = useScenario.getState();
    // The same object is not computed again.
    const isSame = scenario !== openingScenario && pack(scenario) === pack(present.scenario);
    opened = isSame ? present.scenario : scenario;
    if (opened === present.scenario && lesson === present.lesson && tried === present.tried) dismissRefusal();
    else replaceScenario(opened, lesson, tried);
    setView(view);
    playUnlessPlaced();
    held = false;
  } catch (error) {
    // The fault lies in the link, and not in the fields on the page, which show another scenario.
    const { field, reason } = faultOf(error);
    const whole = field === null || ['link', 'version', 'lesson'].includes(field);
    if (reading === readings)
      refuse(new InputError('link', whole ? reason : `its field ${field} is faulty: ${reason}`));
  }
}

/** Goes to this fragment, as a link to it would. */
export function navigate(to: string): void {
  if (timer !== undefined) write();
  if (to !== location.hash) history.pushState(null, '', to);
  void read();
}

/** Opens what the address holds, and from then on follows it and keeps it up to date. */
export async function followAddress(): Promise<void> {
  keepThroughReload(() =>
    held || location.hash === '' ? null : timer === undefined ? location.hash : fragment(),
  );
  addEventListener('popstate', () => void read());
  await read();
  useScenario.temporal.getState().clear();

  useView.subscribe(writeSoon);
  usePlayback.subscribe(writeSoon);
  useScenario.subscribe((now, before) => {
    const keys = ['scenario', 'transient', 'lesson', 'tried'] as const;
    if (keys.every((key) => now[key] === before[key])) return;
    // A change that `read` itself makes finds the address right already.
    if (held && opened === now.scenario) return;
    held = false;
    readings++;
    edited ||= now.revision !== before.revision;
    if (edited) write();
    else writeSoon();
  });
}
