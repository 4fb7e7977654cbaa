/** Every degree of a declared scheme with every combination of its choices. Numeric options are left out. */
export const variantsOf = ({ id, degrees, options }) =>
  options
    .filter((option) => 'choices' in option)
    .reduce(
      (variants, option) =>
        variants.flatMap((variant) =>
          option.choices.map(({ value }) => ({ ...variant, [option.id]: value })),
        ),
      degrees.map((degree) => ({ id, degree })),
    );

/** The ids of the declared estimators that apply to a scheme. */
export const applying = (estimators, scheme) =>
  estimators.filter(({ obstacle }) => !obstacle(scheme)).map(({ id }) => id);
