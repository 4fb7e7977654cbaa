#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { InputError } from '../core/input-error';
import { isOutOfMemory, OUT_OF_MEMORY } from '../core/out-of-memory';
import { catalogue } from '../lessons/catalogue';
import { linkTo } from '../scenario/link';
import { loadScenario } from './load';
import { printRun } from './print-run';

const DEFAULT_PORT = 4173;

const usage = `Usage:
  hypercircle [serve] [--port N]              serve the app on localhost (default port ${DEFAULT_PORT})
  hypercircle run FILE|LINK|LESSON [--json|--csv]
                                              compute a scenario: a table, the report, or CSV
  hypercircle link FILE|LESSON [--base URL]   print its permalink
  hypercircle lessons [--json]                list the lessons

FILE is a scenario (JSON), a Gmsh mesh, a .poly file, an SVG outline or a list of coordinates; - is standard input.`;

const flags = {
  port: { type: 'string' },
  base: { type: 'string' },
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

/** The flags of each command, and whether it takes a scenario. */
const commands = new Map([
  ['serve', { flags: ['port'], takesScenario: false }],
  ['run', { flags: ['json', 'csv'], takesScenario: true }],
  ['link', { flags: ['base'], takesScenario: true }],
  ['lessons', { flags: ['json'], takesScenario: false }],
]);

async function main(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: flags, allowPositionals: true });
  if (values.help || values.version) return console.log(values.help ? usage : version);
  const [name = 'serve', ...operands] = positionals;
  const command = commands.get(name);
  if (!command)
    throw new InputError('command', `"${name}" is none of ${[...commands.keys()].join(', ')}; see --help`);
  const stray = Object.keys(values).find((flag) => !command.flags.includes(flag));
  if (stray) throw new InputError(`--${stray}`, `is not a flag of ${name}`);
  if (operands.length !== Number(command.takesScenario)) {
    throw new InputError(
      name,
      command.takesScenario ? 'needs one file, link or lesson' : 'takes no argument',
    );
  }

  if (name === 'run') {
    if (values.json && values.csv) throw new InputError('--csv', 'cannot be combined with --json');
    await printRun(await loadScenario(operands[0]), values.json ? 'json' : values.csv ? 'csv' : 'table');
  } else if (name === 'link') {
    console.log(linkTo(values.base ?? `http://localhost:${DEFAULT_PORT}/`, await loadScenario(operands[0])));
  } else if (name === 'lessons') {
    const lessons = catalogue.map(({ id, title, model }) => ({ id, title, model }));
    const lines = lessons.map(({ id, title, model }) => `${id.padEnd(20)}${model.padEnd(15)}${title}`);
    console.log(values.json ? JSON.stringify(lessons, null, 2) : lines.join('\n'));
  } else {
    await (await import('./serve')).serve(values.port ?? String(DEFAULT_PORT));
  }
}

// A reader such as `head` may stop listening.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  const isBadFlag = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  const isBadInput = error instanceof InputError || isBadFlag;
  if (!isBadInput && !isOutOfMemory(error)) throw error;
  console.error(`hypercircle: ${isBadInput ? (error as Error).message.split('\n')[0] : OUT_OF_MEMORY}`);
  process.exitCode = isBadInput ? 2 : 1;
}
