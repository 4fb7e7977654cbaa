// A program of its own, so that it starts as cold as FreeFEM: P1 for −Δu + (10, 5)·∇u = 1, solved by LU.
import { interpolateDirichletData } from '../../src/core/data/dirichlet';
import { loadMoments } from '../../src/core/data/residual';
import { addForm, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../../src/core/fem/assemble';
import { hatGradients } from '../../src/core/fem/reference';
import { continuousSpace } from '../../src/core/fem/space';
import { dot } from '../../src/core/fem/table';
import { AffineMap } from '../../src/core/mesh/affine-map';
import { meshDomain } from '../../src/core/mesh/generate/mesh-domain';
import { discretize } from '../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../src/core/models/diffusion/equation';
import { solveGeneral } from '../../src/core/schemes/solve';
import { parseScenario } from '../../src/scenario/schema';
import { square } from './figures';

const scenario = parseScenario(square(500, 1));
const mesh = meshDomain(scenario.domain, scenario.mesh).triangulation;
const data = discretize(compileEquation(scenario), mesh, 1);
const space = continuousSpace(mesh, 1);
const matrix = zeroMatrix(patternOfSpace(space));
const map = new AffineMap(mesh);
addForm(matrix, space, (triangle, block) => {
  data.conductivity.stiffness(triangle, space.basis, block);
  map.moveTo(triangle);
  for (let k = 0; k < 9; k++)
    block[k] += (map.det / 6) * (10 * map.dx(...hatGradients[k % 3]) + 5 * map.dy(...hatGradients[k % 3]));
});
const load = assembleLoad(space, loadMoments(mesh, data, 1));
constrain(matrix, load, interpolateDirichletData(space, data.conditions));

const start = performance.now();
const u = solveGeneral(matrix, load, space.points);
console.log(JSON.stringify({ solve: (performance.now() - start) / 1000, energy: dot(u, load) }));
