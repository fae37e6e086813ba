import { svcprop } from '../../src/demo/smf/configuration.js';
import { runStandIn } from './smf/machine.mjs';

runStandIn(svcprop);
