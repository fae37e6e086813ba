import { rmSync } from 'node:fs';
import { writeRecording } from '../../src/host/replay/write-recording.js';
import { dhcpCommands } from './dhcp.js';
import { faultCommands } from './faults.js';
import { DEMO_CAPTURED_AT, DEMO_FACTS } from './host.js';
import { poolCommands } from './pools.js';
import { serviceCommands } from './services.js';

/** Writes the synthetic host behind `--demo`. */
export function writeDemo(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  writeRecording(folder, {
    host: DEMO_FACTS,
    capturedAt: DEMO_CAPTURED_AT,
    commands: [...serviceCommands(), ...faultCommands(), ...poolCommands(), ...dhcpCommands()],
  });
}
