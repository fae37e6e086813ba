import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Recording } from '../../src/recording/recording.js';
import { writeRecording } from '../../src/recording/write-recording.js';
import { ZONE_COMMANDS } from '../../src/zones/commands.js';
import { dhcpCommands } from './dhcp.js';
import { DISK_SOURCES } from './disks.js';
import { faultCommands } from './faults.js';
import { DEMO_CAPTURED_AT, DEMO_FACTS } from './host.js';
import { illumosDemoRecording } from './illumos/host.js';
import { poolCommands } from './pools.js';
import { serviceCommands } from './services.js';

const NO_ZONES = { argv: ZONE_COMMANDS.list.argv, stdout: '0:global:running:/::solaris:shared:-:none:\n' };

/** The synthetic host behind `--demo`. Like the other, it lists only the sources that it has answers for. */
export function demoRecording(): Recording {
  return {
    host: DEMO_FACTS,
    capturedAt: DEMO_CAPTURED_AT,
    sources: ['services', 'zones', 'faults', 'modules', 'history', 'pools', 'iostat', 'dhcp', 'dhcpd', ...DISK_SOURCES],
    commands: [...serviceCommands(), NO_ZONES, ...faultCommands(), ...poolCommands(), ...dhcpCommands()],
  };
}

export function writeDemo(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  writeRecording(folder, demoRecording());
  writeRecording(join(folder, 'illumos'), illumosDemoRecording());
}
