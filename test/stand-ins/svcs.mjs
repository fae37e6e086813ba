import { svcs } from '../../scripts/smf-simulator/svcs.mjs';
import { runStandIn } from './smf/machine.mjs';

runStandIn(svcs);
