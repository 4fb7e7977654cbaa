import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const template = readFileSync(join(import.meta.dirname, 'square.edp'), 'utf8');
const env = { FF_LOADPATH: '/usr/lib/freefem++', ...process.env };

/** Null without FreeFEM. It gets its best: CHOLMOD, and the least quadrature that is exact. */
export function freefem(folder, cells, degree, hasConvection = false) {
  const words = {
    LOADS: degree === 4 ? 'load "Element_P4"' : '',
    CELLS: cells,
    ELEMENT: `P${degree}`,
    ORDER: 2 * degree - 1 + Number(hasConvection),
    CONVECTION: hasConvection ? '+ (10 * dx(u) + 5 * dy(u)) * v' : '',
    SOLVER: hasConvection ? 'solver = "UMFPACK"' : 'sym = 1, positive = 1, solver = "CHOLMOD"',
  };
  const script = join(folder, 'square.edp');
  writeFileSync(
    script,
    template.replace(/[A-Z]{5,}/g, (word) => words[word]),
  );
  const start = performance.now();
  const { error, stdout } = spawnSync('FreeFem++', ['-nw', '-ne', '-v', '0', script], {
    env,
    encoding: 'utf8',
  });
  const whole = (performance.now() - start) / 1000;
  if (error?.code === 'ENOENT') return null;
  const result = /result (.*)/.exec(stdout);
  if (!result) throw new Error(`FreeFEM failed:\n${stdout}`);
  const [assemble, solve, energy] = result[1].split(' ').map(Number);
  return { assemble, solve, energy, whole };
}
