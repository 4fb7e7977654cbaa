// Exact solutions of size about 1, in X and Y from −1 to 1 and T from 0 to 1.
const distance2 = (dice) => `((X - ${dice.between(-0.6, 0.6)})^2 + (Y - ${dice.oneOf(0, 0.31)})^2)`;

const inSpace = {
  smooth: (dice) => `sin(${dice.between(0.5, 4)} X + 1) cos(${dice.between(0.5, 4)} Y) + X Y`,
  polynomial: (dice) => dice.oneOf('X', 'X - 2 Y', 'X^2 + Y^2', 'X Y', '(X + 0.3)^5 + X^2 Y^3'),
  constant: (dice) => dice.oneOf('0', '1'),
  ripples: (dice) => `sin(${dice.between(8, 30)} X + ${dice.between(0, 10)} Y)`,
  peak: (dice) => `exp(-${dice.decades(1, 4)} ${distance2(dice)})`,
  front: (dice) => `atan(${dice.decades(0.5, 2.5)} (X + ${dice.between(-1, 1)} Y - 0.1))`,
  // Its source is outside L² up to the power 1/2.
  cusp: (dice) => `${distance2(dice)}^${dice.between(0.2, 0.9)}`,
  // Its source is outside L² up to the power 3/2.
  crease: (dice) => `abs(X - 0.21)^${dice.oneOf(1.3, 1.7, 2, 2.5)}`,
};

const { smooth, polynomial, constant, ripples, peak, front, cusp, crease } = inSpace;

export const gentleShape = (dice) => dice.oneOf(smooth, polynomial, polynomial, constant)(dice);

/** Those that are slow to integrate come less often, above all in time. */
export function shapeInSpace(dice, isUnsteady) {
  if (dice.chance(isUnsteady ? 0.01 : 0.05)) return dice.oneOf(cusp, crease)(dice);
  return dice.chance(isUnsteady ? 0.06 : 0.2) ? dice.oneOf(ripples, peak, front)(dice) : gentleShape(dice);
}

export const courseInTime = (dice) =>
  dice.oneOf(
    '1',
    'T',
    'exp(-3 T)',
    '1 + T^2',
    `cos(${dice.between(1, 10)} T)`,
    dice.chance(0.3) ? `exp(-${dice.decades(1, 3)} (T - 0.4)^2)` : '1 - 2 T',
    'abs(T - 0.37)',
  );
