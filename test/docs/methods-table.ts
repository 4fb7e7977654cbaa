// The manual's table of methods. Names, norms and papers are read from the registry, and each standing from a run.
import { InputError } from '../../src/core/input-error';
import { models } from '../../src/core/models/registry';
import { uniformFlow } from '../support/groundwater-cases';
import { onSquare, reportOf } from '../support/scenarios';
import { variantsOf } from '../support/variants';

/** What a model needs, beyond its defaults, for the hypotheses of all its theorems. */
const settings = {
  convection: { data: { r: 1 } },
  richards: { options: { law: 'exponential' } },
  groundwater: uniformFlow(1, 0, { boundaryConcentration: 1 }),
};

function* scenariosOf({ id, time }, variants, estimator) {
  const inTime = time && { time: { end: time.step, step: time.step }, adapt: { marking: 'none' } };
  for (const scheme of variants)
    for (const rest of time?.mayBeSteady ? [inTime, {}] : [inTime])
      yield onSquare({ id, ...settings[id] }, { scheme, estimator: { id: estimator.id }, ...rest }, 2);
}

/** Only a conditional standing can be bettered by another variant. Null if none runs. */
async function bestStanding(scenarios) {
  let best = null;
  for (const scenario of scenarios) {
    const report = await reportOf(scenario).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!report || report.stopped === 'failed') continue;
    best = report.standing;
    if (best !== 'conditional') break;
  }
  return best;
}

async function rowsOf(model) {
  const rows = new Map();
  for (const estimator of model.estimators) {
    const schemesByStanding = {};
    for (const scheme of model.schemes) {
      const all = variantsOf(scheme);
      const variants = all.filter((variant) => !estimator.obstacle(variant));
      if (variants.length === 0) continue;
      const standing = await bestStanding(scenariosOf(model, variants, estimator));
      if (!standing) throw new Error(`${model.id}: ${estimator.id} never runs with ${scheme.id}`);
      const name = `\`${scheme.id}\`${variants.length < all.length ? '†' : ''}`;
      (schemesByStanding[standing] ??= []).push(scheme.estimator === estimator.id ? `**${name}**` : name);
    }
    // Estimators that differ in name alone share a row.
    for (const [standing, schemes] of Object.entries(schemesByStanding)) {
      const cells = [schemes.join(', '), (estimator.norm ?? model.norm).label, standing, estimator.source];
      const rest = cells.join(' | ');
      rows.set(rest, [...(rows.get(rest) ?? []), `\`${estimator.id}\``]);
    }
  }
  return [...rows].map(([rest, ids]) => `| ${ids.join(', ')} | ${rest} |`);
}

/** Markdown: for each model a heading, its schemes with their degrees, and a table. */
export async function methodsTable() {
  const sections = [];
  for (const model of models) {
    const schemes = model.schemes.map(({ id, degrees }) => `\`${id}\` (${degrees.join(', ')})`);
    const head = [
      '| estimator | schemes | bounds or follows the | standing | paper |',
      '| - | - | - | - | - |',
    ];
    sections.push(
      `### \`${model.id}\``,
      `Schemes and degrees: ${schemes.join(', ')}.`,
      [...head, ...(await rowsOf(model))].join('\n'),
    );
  }
  return sections.join('\n\n');
}
