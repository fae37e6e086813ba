import type { RecordedCommand } from '../../src/host/replay/recording.js';

export function faultCommands(): RecordedCommand[] {
  return [];
}
