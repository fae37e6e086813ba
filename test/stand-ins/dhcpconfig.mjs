import { runAsProgram } from './dhcp/tools.mjs';

runAsProgram('dhcpconfig');
