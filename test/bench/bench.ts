// npm run bench [-- node|time|chromium]. ROUNDS sets how many runs each median is taken over.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { inChromium } from './in-chromium';
import { inNode } from './in-node';
import { inTime } from './in-time';

const rounds = Number(process.env.ROUNDS ?? 5);
const [only] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'hypercircle-bench-'));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}; medians of ${rounds}`);
try {
  for (const [name, measure] of Object.entries({ node: inNode, time: inTime, chromium: inChromium })) {
    if (only && only !== name) continue;
    console.log(`\n${`In ${name}`.padEnd(58)}      ours   against  ratio  target`);
    await measure(folder, rounds);
  }
} finally {
  rmSync(folder, { recursive: true });
}
