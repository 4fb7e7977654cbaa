import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { touchingCurves } from '../../src/lessons/contact-problems';
import { interleaved, lShape, print, requireAgreement, square } from './figures';
import { freefem } from './freefem';

const secondsOf = ({ seconds }) => seconds.solve + seconds.estimate + seconds.refine;

/** One whole `hypercircle run`, in a fresh process. */
export function hypercircle(folder, scenario) {
  const peak = join(folder, 'peak');
  const onExit = `import fs from 'node:fs'; process.on('exit', () => fs.writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)));`;
  const args = [
    '--import',
    `data:text/javascript,${encodeURIComponent(onExit)}`,
    'dist/cli/hypercircle.js',
    'run',
    '-',
    '--json',
  ];
  const start = performance.now();
  const { steps } = JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(scenario) }));
  const whole = (performance.now() - start) / 1000;
  const last = steps.at(-1);
  return {
    ...last.seconds,
    whole,
    dofs: last.dofs,
    energy: last.energy,
    iterations: last.iterations,
    lastStep: last.seconds.solve + last.seconds.estimate,
    allSteps: steps.reduce((sum, step) => sum + secondsOf(step), 0),
    gigabytes: (1024 * Number(readFileSync(peak, 'utf8'))) / 1e9,
  };
}

async function againstCholmod(folder, rounds, degree) {
  const cells = 500 / degree;
  const { ours, theirs } = await interleaved(rounds, {
    ours: () => hypercircle(folder, square(cells, degree)),
    theirs: () => freefem(folder, cells, degree),
  });
  if (theirs) requireAgreement(`P${degree}`, ours.energy, theirs.energy);
  print(`P${degree}: assemble + solve, against FreeFEM`, {
    ours: ours.solve,
    other: theirs && theirs.assemble + theirs.solve,
    limit: 0.5,
  });
  print(`P${degree}: the process with its bound, against FreeFEM's`, {
    ours: ours.whole,
    other: theirs && theirs.whole,
    limit: 1,
  });
  print(`P${degree}: the estimator, against our solve`, {
    ours: ours.estimate,
    other: ours.solve,
    limit: 1.5,
  });
}

async function againstUmfpack(folder, rounds) {
  const output = { entryFileNames: 'nonsymmetric.mjs' };
  await build({
    configFile: 'vite.cli.config.ts',
    logLevel: 'error',
    build: {
      ssr: join(import.meta.dirname, 'nonsymmetric.ts'),
      outDir: join(folder, 'lu'),
      rolldownOptions: { output },
    },
  });
  const { ours, theirs } = await interleaved(rounds, {
    ours: () => JSON.parse(execFileSync(process.execPath, [join(folder, 'lu', output.entryFileNames)])),
    theirs: () => freefem(folder, 500, 1, true),
  });
  if (theirs) requireAgreement('LU', ours.energy, theirs.energy);
  print('P1: nonsymmetric LU, against UMFPACK', {
    ours: ours.solve,
    other: theirs && theirs.solve,
    limit: 1,
  });
}

async function growth(folder, rounds) {
  const { small, large } = await interleaved(rounds, {
    small: () => hypercircle(folder, square(315, 1)),
    large: () => hypercircle(folder, square(999, 1)),
  });
  print('P1: solve and bound 1,000,000 unknowns, against 99,856', {
    ours: large.lastStep,
    other: small.lastStep,
    limit: 15,
  });
  print('P1: peak memory at 1,000,000 unknowns', { ours: large.gigabytes, unit: 'GB', limit: 1.5 });
}

async function adaptive(folder, rounds) {
  const scenario = lShape(0.35, { maxSteps: 100, maxDofs: 100_000 });
  const { run } = await interleaved(rounds, { run: () => hypercircle(folder, scenario) });
  print(`L-shape: all steps to ${run.dofs} unknowns, against the last`, {
    ours: run.allSteps,
    other: run.lastStep,
    limit: 4,
  });
}

async function smoothingNewton(folder, rounds) {
  const scenario = { ...touchingCurves, mesh: { kind: 'grid', nx: 25_000 } };
  const { run } = await interleaved(rounds, { run: () => hypercircle(folder, scenario) });
  print(`Membranes: ${run.iterations} smoothing Newton steps on 25,000 cells`, {
    ours: run.lastStep,
    unit: 's',
    limit: 2,
  });
}

export async function inNode(folder, rounds) {
  for (const degree of [1, 2, 4]) await againstCholmod(folder, rounds, degree);
  for (const measure of [againstUmfpack, growth, adaptive, smoothingNewton]) await measure(folder, rounds);
}
