import { FAULT_COMMANDS } from '../../../src/faults/commands.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';

const MODULES = `MODULE                   VERSION STATUS  DESCRIPTION
cpumem-retire            1.1     active  CPU/Memory Retire Agent
disk-transport           1.1     active  Disk Transport Agent
eft                      1.16    active  eft diagnosis engine
fmd-self-diagnosis       1.0     active  Fault Manager Self-Diagnosis
io-retire                2.0     active  I/O Retire Agent
syslog-msgs              1.1     active  Syslog Messaging Agent
zfs-diagnosis            1.0     active  ZFS Diagnosis Engine
zfs-retire               1.0     active  ZFS Retire Agent
`;

/** The fault manager has diagnosed nothing. */
export function faultCommands(): RecordedCommand[] {
  return [
    { argv: FAULT_COMMANDS.faulty.argv },
    { argv: FAULT_COMMANDS.config.argv, stdout: MODULES },
    {
      argv: FAULT_COMMANDS.history.argv,
      stdout: 'TIME                 UUID                                 SUNW-MSG-ID EVENT\n',
    },
  ];
}
