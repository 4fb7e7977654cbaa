import { parentPort } from 'node:worker_threads';
import { judge } from './judge';
import { scenarioOf } from './scenario-of';

parentPort.on('message', async (seed) => parentPort.postMessage(await judge(scenarioOf(seed))));
