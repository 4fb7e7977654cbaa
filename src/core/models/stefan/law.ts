/**
 * The temperature β(u) = min(u, 0) + max(u − L, 0) of an enthalpy u, and its regularization β_ε. That has the slope ε
 * on the plateau, joins β again through a parabola at either end, and is β itself for ε = 0.
 */
export class Law {
  readonly latent: number;
  readonly epsilon: number;
  /** Where the parabola starts, as |u/L − ½|. It is ε wide. */
  private readonly knee: number;

  constructor(latent: number, epsilon = 0) {
    this.latent = latent;
    this.epsilon = epsilon;
    this.knee = 1 / (2 * (1 - epsilon)) - epsilon / 2;
  }

  temperature(u: number): number {
    const { latent, epsilon, knee } = this;
    const s = u / latent - 0.5;
    const past = Math.abs(s) - knee;
    if (past >= epsilon) return s < 0 ? u : u - latent;
    const bend = past > 0 ? ((1 - epsilon) * past * past) / (2 * epsilon) : 0;
    return latent * (epsilon * s + Math.sign(s) * bend);
  }

  slope(u: number): number {
    const { latent, epsilon, knee } = this;
    const past = Math.abs(u / latent - 0.5) - knee;
    return past >= epsilon ? 1 : past > 0 ? epsilon + ((1 - epsilon) * past) / epsilon : epsilon;
  }

  /** The inverse. The melting point goes to the middle of the plateau. */
  enthalpy(temperature: number): number {
    const { latent, epsilon, knee } = this;
    const height = Math.abs(temperature) / latent;
    if (height === 0) return latent / 2;
    if (height >= knee - 0.5 + epsilon) return temperature < 0 ? temperature : temperature + latent;
    const rise = height - epsilon * knee;
    const s =
      rise <= 0
        ? height / epsilon
        : knee + (2 * rise) / (epsilon + Math.sqrt(epsilon ** 2 + (2 * (1 - epsilon) * rise) / epsilon));
    return latent * (0.5 + Math.sign(temperature) * s);
  }

  temperatures(enthalpies: Float64Array): Float64Array {
    const values = new Float64Array(enthalpies.length);
    for (let i = 0; i < values.length; i++) values[i] = this.temperature(enthalpies[i]);
    return values;
  }
}
