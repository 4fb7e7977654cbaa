export { type Analysis, analyse } from './analysis';
export { cholesky, NotPositiveDefinite } from './cholesky';
export type { Factorization } from './factorization';
export { lu, SingularMatrix } from './lu';
