import { scopeOf } from '../formula/scope';
import type { Term } from '../formula/algebra';
import type { Formula } from '../formula/formula';
import { InputError } from '../input-error';
import { checkDomain } from '../mesh/generate/check-domain';
import { Drawing } from '../mesh/generate/drawing';
import { compileEquation, type Equation } from '../models/diffusion/equation';
import type { Scenario } from '../scenario';
import { branchOf } from './branches';
import { drawnInterface, levelSetInterface, MATERIALS, INSIDE, type Interface } from './interface';
import { surveyOf, type Survey } from './survey';

/** A scenario, read as an interface problem. */
export interface TwoMaterials {
  curve: Interface;
  /** As it was typed. */
  whole: Equation;
  /** Its lists are by material, and hold each formula's branch there. */
  equation: Equation;
  /** The prescribed [u] and [K∇u·n]; null where the option is left empty. */
  typedJumps: { value: Term | null; flux: Term | null };
  survey(): Survey;
}

export function readMaterials(scenario: Scenario): TwoMaterials {
  const { domain, scheme } = scenario;
  checkDomain(domain);
  const scope = scopeOf(scenario.parameters);
  const [levelSet, value, flux] = ['levelSet', 'valueJump', 'fluxJump'].map((id) => {
    const text = String(scheme[id]);
    return text.trim() === '' ? null : scope(text, `scheme.${id}`);
  });
  requireTwoMaterials(scenario, levelSet !== null);
  const drawing = new Drawing(domain);
  const curve = levelSet ? levelSetInterface(levelSet, 'scheme.levelSet') : drawnInterface(drawing);
  let found: Survey | undefined;
  const survey = (): Survey => (found ??= surveyOf(drawing, curve));

  const whole = compileEquation(scenario);
  const regionOf = (material: number): number => (material === INSIDE ? domain.regions.length : 0);
  const branches = (byRegion: Formula[]): Formula[] =>
    MATERIALS.map((material) => branchOf(byRegion[regionOf(material)], material, survey));
  const { exact } = whole;
  const equation: Equation = {
    ...whole,
    terms: MATERIALS.map((material) => whole.terms[regionOf(material)]),
    conductivity: branches(whole.conductivity),
    source: branches(whole.source),
    conditions: whole.conditions.map((byRegion) =>
      branches(byRegion.map(({ formula }) => formula)).map((formula) => ({ ...byRegion[0], formula })),
    ),
    exact: exact && {
      gradient: branches(exact.gradient),
      state: branches(exact.state),
      source: branches(exact.source),
    },
  };
  return { curve, whole, equation, typedJumps: { value, flux }, survey };
}

/** The regions are one material, and the rest of the domain is the other. With a level set they are none. */
function requireTwoMaterials({ domain, model }: Scenario, hasLevelSet: boolean): void {
  for (const [id, background] of Object.entries(model.data)) {
    const datumIn = (name: string): string =>
      String((Object.hasOwn(model.regions, name) ? model.regions[name][id] : undefined) ?? background);
    for (const { name } of domain.regions) {
      if (hasLevelSet && datumIn(name) !== String(background)) {
        throw new InputError(
          'scheme.levelSet',
          `region “${name}” has its own ${id}, so its border would be a second interface; empty the level set, or remove the region and let ${id} switch on the level set’s sign`,
        );
      }
      const first = domain.regions[0].name;
      if (datumIn(name) !== datumIn(first)) {
        throw new InputError(
          `model.regions.${name}.${id}`,
          `this would be a third material, and CutFEM couples two: all regions are the inner one. Give “${name}” the same ${id} as “${first}”, or choose a scheme whose mesh follows the regions`,
        );
      }
    }
  }
}
