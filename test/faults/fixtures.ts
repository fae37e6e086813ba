import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/files/package-path.js';

const read = (name: string) => readFileSync(packagePath('test', 'fixtures', 'faults', name), 'utf8');

export const FLAT = read('flat.txt');
export const SUSPECTS = read('suspects.txt');
export const OLD_TABLE = read('old-table.txt');

export const CONFIG = `MODULE                   VERSION STATUS  DESCRIPTION
eft                      1.16    active  eft diagnosis engine
a-module-with-a-very-long-name 0.1     failed  Long  Name Agent
`;

export const HISTORY = `TIME                 UUID                                 SUNW-MSG-ID EVENT
Aug 02 2013 04:11:09 aaaaaaaa-2222-3333-4444-555555555555 DISK-8000-0X Diagnosed
Aug 05 2013 09:30:41 aaaaaaaa-2222-3333-4444-555555555555 FMD-8000-4M Repaired
Mar 01 10:00:00.0417 bbbbbbbb-2222-3333-4444-555555555555 ZFS-8000-FD Diagnosed
`;

export const MESSAGE = `SUNW-MSG-ID: DISK-8000-0X, TYPE: Fault, VER: 1, SEVERITY: Major
EVENT-TIME: Sat Mar 14 02:41:07 UTC 2026
PLATFORM: Test Box, CSN: 0123, HOSTNAME: db1
SOURCE: eft, REV: 1.16
EVENT-ID: cccccccc-2222-3333-4444-555555555555
DESC: A disk expects
to fail soon.
AUTO-RESPONSE: None.
IMPACT: Data may be lost.
REC-ACTION: Replace the disk.
`;
