// Reruns the published experiments and writes docs/verification.md. Arguments choose papers by the start of their
// file names; the sections of the others are kept as they are.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const page = 'docs/verification.md';
const heading = `# Verification

The papers' experiments, rerun by \`npm run verify\`, which writes this page. \`npm run verify -- NAME\` reruns one file of
\`test/verify\`. "Control values" come from independent prototypes of the methods, not from the papers.
`;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const wanted = process.argv.slice(2);
const fresh = new Map();
const order = [];

// All load first, so that a file that does not fails before minutes are spent.
const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.paper.ts'));
const papers = await Promise.all(files.map(async (file) => [file, (await import(`./${file}`)).default]));

for (const [file, { source, experiments }] of papers) {
  order.push(source);
  if (wanted.length > 0 && !wanted.some((start) => file.startsWith(start))) continue;
  const lines = [`## ${source}`];
  for (const { title, setting, run, remark = '' } of experiments) {
    const comparisons = await run();
    console.log(
      `${source}, ${title}: ${comparisons.filter(({ agrees }) => agrees).length} of ${comparisons.length} agree`,
    );
    const rows = comparisons.map(({ quantity, paper, ours, agrees }) =>
      row([quantity, paper, ours, agrees ? 'yes' : '**no**']),
    );
    lines.push(
      `### ${title}`,
      setting,
      [row(['', 'paper', 'ours', 'agrees']), row(['-', '-', '-', '-']), ...rows].join('\n'),
      remark,
    );
  }
  fresh.set(source, lines.join('\n\n'));
}

const kept = existsSync(page) ? readFileSync(page, 'utf8').split(/^(?=## )/m) : [];
const sections = order.map(
  (source) => fresh.get(source) ?? kept.find((text) => text.startsWith(`## ${source}\n`)) ?? '',
);
writeFileSync(
  page,
  await format([heading, ...sections].join('\n\n'), { ...(await resolveConfig(page)), filepath: page }),
);
