import { svcs } from '../../src/demo/smf/svcs.js';
import { runStandIn } from './smf/machine.mjs';

runStandIn(svcs);
