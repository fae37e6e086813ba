import type { HostFacts } from '../../../host/platform.js';
import { type DemoMachine, newMachine } from '../../machine.js';
import { DHCP_FILES, sunDhcp } from './dhcp.js';
import { demoDisks } from './disks.js';
import { faultManager } from './faults.js';
import { demoPools } from './pools.js';
import { startServices } from './services.js';

const FACTS: HostFacts = {
  hostname: 'tern',
  platform: 'solaris11',
  release: 'Oracle Solaris 11.3 X86',
  version: '11.3',
  zone: 'global',
};

/** The host behind `--demo`. */
export function solarisMachine(): DemoMachine {
  const machine = {
    ...newMachine(FACTS),
    ...demoDisks(),
    pools: demoPools(),
    faults: faultManager(),
    dhcp: sunDhcp(),
    zoneList: '0:global:running:/::solaris:shared:-:none:\n',
  };
  Object.assign(machine.files, DHCP_FILES);
  startServices(machine);
  return machine;
}
