import type { HostFacts } from '../../../src/host/platform.js';
import type { Recording } from '../../../src/recording/recording.js';
import { DISK_SOURCES } from '../disks.js';
import { DEMO_CAPTURED_AT } from '../host.js';
import { dhcpCommands } from './dhcp.js';
import { dhcpdCommands } from './dhcpd.js';
import { diskCommands } from './disks.js';
import { faultCommands } from './faults.js';
import { poolCommands } from './pools.js';
import { serviceCommands } from './services.js';
import { zoneCommands } from './zones.js';

const FACTS: HostFacts = {
  hostname: 'petrel',
  platform: 'illumos',
  release: 'OmniOS v11 r151054',
  version: 'omnios-r151054-0000000000',
  zone: 'global',
};

/** The synthetic host behind `--demo-host illumos`. */
export function illumosDemoRecording(): Recording {
  return {
    host: FACTS,
    capturedAt: DEMO_CAPTURED_AT,
    sources: ['services', 'zones', 'faults', 'modules', 'history', 'pools', 'iostat', 'dhcp', 'dhcpd', ...DISK_SOURCES],
    commands: [
      ...serviceCommands(),
      ...zoneCommands(FACTS.release, FACTS.version),
      ...faultCommands(),
      ...poolCommands(),
      ...diskCommands(),
      ...dhcpCommands(),
      ...dhcpdCommands(),
    ],
  };
}
