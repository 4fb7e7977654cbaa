import { InputError } from '../../core/input-error';
import { limits } from '../../core/limits';
import { checkFileSize, openFile, type Opened } from '../../scenario/import/open-file';
import { parametersOf, scenarioOfLink } from '../../scenario/link';
import { parseScenario } from '../../scenario/schema';
import { navigate, permalink, warningsAbout } from '../state/address';
import { faultOf } from '../state/fault';
import { pause } from '../state/playback';
import { replaceScenario, travel, useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { notify } from './notice';
import { withGeometry } from './with-geometry';

/** A link brings its view along, and the address bar knows how to open that. */
function follow(link: string): void {
  const parameters = parametersOf(link);
  if (!parameters.has('lesson')) scenarioOfLink(link);
  notify(null);
  navigate(`#${parameters}`);
}

function take(opened: Exclude<Opened, { kind: 'link' }>, name: string): void {
  const { scenario, notes } =
    opened.kind === 'scenario'
      ? { scenario: parseScenario(opened.input), notes: [] }
      : withGeometry(useScenario.getState().scenario, opened);
  parseScenario(scenario);
  pause();
  setView({
    step: null,
    time: null,
    attempt: null,
    iterate: null,
    phase: 'solve',
    camera: null,
    at: null,
    cut: null,
  });
  replaceScenario(scenario);
  const notice = {
    text: `Opened ${name}.`,
    details: [...(opened.kind === 'geometry' ? opened.notes : []), ...notes, ...warningsAbout(permalink())],
    action: { label: 'Undo', act: () => travel('undo') },
  };
  notify(notice);
  // After any further change, Undo would undo something else.
  const stop = useScenario.subscribe(() => {
    stop();
    notify(null);
  });
}

/** Pasted text comes as a file without a name. A refusal leaves the page as it was. */
export async function open(files: File[]): Promise<void> {
  const [file] = files;
  const name = file.name ? `“${file.name}”` : 'the pasted text';
  try {
    if (files.length > 1)
      throw new InputError('link', `${files.length} files came at once; open one at a time`);
    checkFileSize(file.name, file.size);
    const opened = openFile(file.name, new Uint8Array(await file.arrayBuffer()));
    if (opened.kind !== 'link') take(opened, name);
    else if (opened.link.length <= limits.addressLength) follow(opened.link);
    else take({ kind: 'scenario', input: scenarioOfLink(opened.link) }, name);
  } catch (error) {
    const { field, reason } = faultOf(error);
    const where = [null, 'link', file.name || 'pasted text'].includes(field) ? '' : `${field}: `;
    notify({ text: `Could not open ${name}: ${where}${reason.replace(/\.$/, '')}.`, isFailure: true });
  }
}
