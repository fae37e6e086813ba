import { rmSync } from 'node:fs';
import { SOURCES } from '../../src/health/sources.js';
import type { Recording } from '../../src/recording/recording.js';
import { writeRecording } from '../../src/recording/write-recording.js';
import { dhcpCommands } from './dhcp.js';
import { faultCommands } from './faults.js';
import { DEMO_CAPTURED_AT, DEMO_FACTS } from './host.js';
import { poolCommands } from './pools.js';
import { serviceCommands } from './services.js';

/** The synthetic host behind `--demo`. */
export function demoRecording(): Recording {
  return {
    host: DEMO_FACTS,
    capturedAt: DEMO_CAPTURED_AT,
    sources: SOURCES.map(({ name }) => name),
    commands: [...serviceCommands(), ...faultCommands(), ...poolCommands(), ...dhcpCommands()],
  };
}

export function writeDemo(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  writeRecording(folder, demoRecording());
}
