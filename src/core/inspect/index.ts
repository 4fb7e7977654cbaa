// All that a worker loads for the first inspection.
export { fluxError } from './flux-error';
export { costOfMarking } from './marking-cost';
export { addPatches, inspectPatch } from './patch';
export { compareWithReference } from './reference';
export { solveAgain } from './resolve';
