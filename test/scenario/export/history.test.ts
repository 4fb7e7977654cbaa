import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { historyCsv, historyLatex } from '../../../src/scenario/export/history';
import { step } from './sample';

const rowsOf = (csv: string) =>
  Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

test('the CSV has every number in full, and columns for whatever a step holds', () => {
  const later = { ...step, time: 0.5, components: { ...step.components, jump: 1e-30 } };
  const [first, second] = rowsOf(historyCsv([step, later]));
  expect(first).toMatchObject({
    step: '0',
    estimate: '0.30000000000000004',
    lowerBound: '',
    'probes.0': '-0.5',
    'probes.1': '',
    time: '',
  });
  expect(second).toMatchObject({
    step: '1',
    time: '0.5',
    'components.jump': '1e-30',
    'seconds.solve': '0.002',
  });
  expect(Number(first.effectivity)).toBeCloseTo(1.2, 12);
});

test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1', '\t=1', '\r=1'])(
  '%j does not reach a spreadsheet as a formula',
  (text) => {
    expect(rowsOf(historyCsv([{ ...step, caveats: [text] }]))[0].caveats).toMatch(/^'/);
  },
);

test('text stays in its cell, also where a spreadsheet splits at semicolons', () => {
  const csv = historyCsv([{ ...step, caveats: ['region "a, b";=1+1', 'x\ny'] }]);
  expect(rowsOf(csv).map((row) => row.caveats)).toEqual(['region "a, b";\'=1+1 x y']);
});

test('the LaTeX table has the columns that say something, and its title as text', () => {
  const latex = historyLatex([step], '50% of a_b} \\input{x} $^~&#\n\n<');
  expect(latex).toContain(
    String.raw`\caption{50\% of a\_b\} \textbackslash{}input\{x\} \$\textasciicircum{}\textasciitilde{}\&\#  \textless{}. Standing of the estimate: guaranteed.}`,
  );
  expect(latex).toContain('{rrrrrrrr}');
  expect(latex).toContain(
    'step & elements & unknowns & estimate & error & effectivity & flux & probe 1 \\\\',
  );
  expect(latex).toContain(String.raw`0 & 4 & 6 & $3.000 \cdot 10^{-1}$ & $2.500 \cdot 10^{-1}$ & 1.200 &`);
});

test('the LaTeX table shows a standing that changes, and the caveats', () => {
  const latex = historyLatex([step, { ...step, standing: 'conditional', caveats: ['K varies.'] }], '');
  expect(latex).toMatch(/caption\{K varies\.\}[^]*& guaranteed &[^]*& conditional &/);
});

test('other estimators have columns, and their standings are stated', () => {
  const steps = [
    { ...step, others: { zz: { estimate: 0.5, standing: 'indicator', caveats: ['One.', 'Two.'] } } },
  ];
  expect(rowsOf(historyCsv(steps))[0]).toMatchObject({
    'others.zz.estimate': '0.5',
    'others.zz.standing': 'indicator',
    'others.zz.caveats': 'One. Two.',
  });
  const latex = historyLatex(steps, '');
  expect(latex).toContain('Standing of zz: indicator. For zz: One. For zz: Two.');
  expect(latex).toContain('& probe 1 & zz \\\\');
});
