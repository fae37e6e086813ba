import type { RecordedCommand } from '../../src/host/replay/recording.js';

export function dhcpCommands(): RecordedCommand[] {
  return [];
}
