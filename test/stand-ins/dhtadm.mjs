import { runAsProgram } from './dhcp/tools.mjs';

runAsProgram('dhtadm');
