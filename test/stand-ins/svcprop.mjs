import { svcprop } from '../../scripts/smf-simulator/configuration.mjs';
import { runStandIn } from './smf/machine.mjs';

runStandIn(svcprop);
