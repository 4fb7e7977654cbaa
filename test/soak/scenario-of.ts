// The scenario of a seed. Schemes, options and estimators come from the registry, so new ones are swept at once.
import { FLUX_DROPS, obstacleToGmres } from '../../src/core/algebraic/obstacles';
import { obstacleToHp } from '../../src/core/hp/obstacle';
import { schemesOnInterval } from '../../src/core/interval/methods';
import { mapValues } from '../../src/core/map-values';
import { modelOf } from '../../src/core/models/registry';
import { applying, variantsOf } from '../support/variants';
import { diceOf } from './dice';
import { problems } from './problems';
import { placed, shapeOf } from './shapes';

const round = Object.entries(problems).flatMap(([id, { share }]) => Array(share).fill(id));

export const modelIdOf = (seed) => round[seed % round.length];

const choicesOf = (dice, options = []) =>
  Object.fromEntries(
    options.filter((option) => option.choices).map(({ id, choices }) => [id, dice.oneOf(...choices).value]),
  );

const fitsMostMeshes = ({ boxes, flux, cells = 'triangles' }) =>
  boxes !== 'voronoi' && flux !== 'two-point' && (cells === 'triangles' || flux === 'diamond');

/** A steady run computes all the estimators that share the norm of the first. */
function methodOf(dice, model, { isInterval, isUnsteady }) {
  const schemes = isInterval ? schemesOnInterval(model) : model.schemes;
  const declared = dice.chance(model.time?.mayBeSteady ? 0.8 : 0) ? schemes[0] : dice.oneOf(...schemes);
  const highest = dice.chance(0.8) ? declared.degrees[0] + 1 : isUnsteady ? 3 : Infinity;
  const variant = () => dice.oneOf(...variantsOf(declared).filter(({ degree }) => degree <= highest));
  const scheme = Array.from({ length: dice.oneOf(0, 8, 8, 8) }, variant).find(fitsMostMeshes) ?? variant();
  const offered = model.estimators.filter(
    ({ id, servesIntervals }) => !isInterval || servesIntervals || id === declared.estimator,
  );
  const ids = applying(offered, scheme);
  const normOf = (wanted) => offered.find(({ id }) => id === wanted).norm;
  const id = problems[model.id].estimator ?? (dice.chance(0.3) ? declared.estimator : dice.oneOf(...ids));
  const others = model.time ? [] : ids.filter((other) => normOf(other) === normOf(id));
  const lowerBound = declared.hasLowerBound && !isInterval && dice.chance(0.3);
  return { scheme, estimator: { id, others, lowerBound } };
}

/** Now and then GMRES or hp-adaptivity, where the scenario admits it. */
function withOwnLoop(dice, typed) {
  if (!dice.chance(0.4)) return typed;
  const alone = (id) => ({ ...typed, estimator: { id } });
  if (!obstacleToGmres(typed) && dice.chance(0.6)) {
    const solver = {
      id: 'gmres',
      stopping: dice.oneOf('local', 'global'),
      batch: dice.oneOf(1, 5, 15),
      maxIterations: 100,
    };
    return { ...alone(dice.oneOf(...Object.keys(FLUX_DROPS))), solver };
  }
  if (obstacleToHp({ ...typed, estimator: { id: 'patch', others: [] }, solver: { id: 'direct' } }))
    return typed;
  return {
    ...alone('patch'),
    adapt: { ...typed.adapt, marking: dice.oneOf('hp', 'hp-remesh'), maxSteps: 3 },
  };
}

function boundaryOf(dice, { parts }, kinds, value) {
  const isHeld = dice.chance(0.5);
  const names = ['default', ...parts.map(({ name }) => name)];
  return Object.fromEntries(
    names.map((name) => {
      const kind = isHeld ? 'dirichlet' : dice.oneOf(...kinds);
      return [name, { [kind]: value[kind] ?? value }];
    }),
  );
}

/** One factor for all regions keeps the flux of an exact solution continuous. */
function withVaryingConductivity(dice, model) {
  if (!model.data?.K || problems[model.id].hasClosedForm) return model;
  const factor = dice.oneOf('1 + X^2', 'exp(3 X Y)', '1.01 + sin(40 X + Y)');
  const varied = ({ K, ...rest }) => {
    const entries = [K].flat().map((entry) => `${entry} (${factor})`);
    return { ...rest, K: Array.isArray(K) ? entries : entries[0] };
  };
  return {
    ...model,
    data: varied(model.data),
    ...(model.regions && { regions: mapValues(model.regions, varied) }),
  };
}

function steppingOf(dice, end) {
  const step = end / dice.oneOf(1, 2, 2, 3);
  if (dice.chance(0.6)) return { time: { end, step }, adapt: { marking: 'none' } };
  return {
    time: { end, step, shortest: step / 2, levels: 3, coarsening: dice.oneOf(0.25, 0.9) },
    adapt: { tolerance: dice.oneOf(0.1, 0.5, 2), maxSteps: 2, maxDofs: 60 },
  };
}

export function scenarioOf(seed) {
  const dice = diceOf(seed);
  const model = modelOf(modelIdOf(seed));
  const { dataOf, hasMaterials, hasUnitConductivity, likesBubbles } = problems[model.id];
  const isUnsteady =
    Boolean(model.time) && !(model.time.mayBeSteady && !problems[model.id].estimator && dice.chance(0.5));
  const shape = shapeOf(dice, {
    mostTriangles: model.time ? 14 : 36,
    hasBorder: hasMaterials && dice.chance(0.5),
    mayBeInterval: !model.needsPlane,
    likesBubbles,
  });
  const isInterval = Boolean(shape.domain.interval);
  const method = methodOf(dice, model, { isInterval, isUnsteady });

  const orOne = (decades) => (dice.chance(0.5) ? 1 : dice.decades(-decades, decades));
  const [size, A, K] = [orOne(6), orOne(4), hasUnitConductivity ? 1 : orOne(4)];
  const shift = dice.chance(0.15) ? [500 * size, 5000 * size] : [0, 0];
  const contrast = shape.domain.regions[0]?.name === 'right' ? dice.decades(-8, 8) : null;
  const end = Number(((size ** 2 / K) * dice.decades(-3, 0.3)).toPrecision(3));
  const bubble = dice.chance(0.8) ? shape.bubble : undefined;
  const setting = {
    A,
    bubble,
    isInterval,
    size,
    K,
    contrast,
    end,
    isUnsteady,
    estimator: method.estimator.id,
  };
  const { given = 'exact', kinds = model.boundaryKinds.map(({ id }) => id), ...data } = dataOf(dice, setting);

  const refining = {
    marking: dice.oneOf('doerfler', 'doerfler', 'maximum', 'uniform'),
    maxSteps: dice.oneOf(1, 2, 3),
    maxDofs: 150,
  };
  const typed = {
    version: 1,
    ...placed(shape, size, shift),
    parameters: {
      A,
      // The energy norm of a function of the size of the solution, by which round-off is judged.
      unit:
        (hasUnitConductivity ? 1 + (data.options?.latent ?? 0) : A) * Math.sqrt(K * (isUnsteady ? end : 1)),
      X: `(x - ${shift[0]}) / ${size}`,
      Y: isInterval ? 0 : `(y - ${shift[1]}) / ${size}`,
      ...(isUnsteady && { T: `t / ${end}` }),
    },
    model: {
      id: model.id,
      ...data,
      boundary: boundaryOf(dice, shape.domain, kinds, given),
      ...(model.options && { options: { ...choicesOf(dice, model.options), ...data.options } }),
    },
    ...method,
    ...(isUnsteady ? steppingOf(dice, end) : { adapt: refining }),
    ...(model.nonlinear && {
      nonlinear: { stopping: dice.oneOf('adaptive', 'classical'), maxIterations: 30 },
    }),
  };
  const looped = isInterval ? typed : withOwnLoop(dice, typed);
  return dice.chance(0.1) ? { ...looped, model: withVaryingConductivity(dice, looped.model) } : looped;
}
