import type { FaultManager } from '../../machine.js';
import { FAILED_DISK } from './pools.js';

const DISK_UUID = '7c1e4b52-93ad-4f06-b8d1-e5a20c6f3d94';
const SERVICE_UUID = 'f3a86d10-2b7e-4c59-a41f-9d0be7c25a68';
const OLD_UUID = '2d90c7e4-61fb-4a38-8e25-b7c41f0a9d53';
const DISK = 'zfs://pool=6b1d40c2e97a85f3/vdev=a47c09e3d512b86f/pool_name=tank/vdev_name=id1,sd@n5000c500a1b2c3d4/a';
const SERVICE = 'svc:///site/postgres:default';

const RULE = '--------------- ------------------------------------  -------------- ---------';
const HEADING = `${RULE}
TIME            EVENT-ID                              MSG-ID         SEVERITY
${RULE}`;
const SYSTEM = `System
    Manufacturer  : Oracle Corporation
    Name          : SUN SERVER X4-2L
    Part_Number   : 7305512
    Serial_Number : DEMO000001
    Host_ID       : 00c0ffee

----------------------------------------`;

const DISK_CASE = `${HEADING}
Mar 14 02:41:07 ${DISK_UUID}  ZFS-8000-FD    Major

Problem Status    : isolated
Diag Engine       : zfs-diagnosis / 1.0
${SYSTEM}
Suspect 1 of 1 :
   Problem class : fault.fs.zfs.vdev.io
   Certainty   : 100%
   Affects     : ${DISK}
   Status      : faulted and taken out of service

   FRU
     Status           : faulty
     FMRI             : "${DISK}"

Description : Disk c0t5000C500A1B2C3D4d0 in pool 'tank' has had too many I/O
              errors.

Response    : The disk is marked as faulted and is no longer in use.

Impact      : Its mirror has no redundancy until the disk is back or replaced.

Action      : Replace the disk, and then mark it as replaced. See
              http://support.oracle.com/msg/ZFS-8000-FD for the procedure.

`;

const SERVICE_CASE = `${HEADING}
Mar 14 02:58:31 ${SERVICE_UUID}  SMF-8000-YX    major

Problem Status    : isolated
Diag Engine       : software-diagnosis / 0.1
${SYSTEM}
Suspect 1 of 1 :
   Problem class : defect.sunos.smf.svc.maintenance
   Certainty   : 100%
   Affects     : ${SERVICE}
   Status      : faulted and taken out of service

   Resource
     FMRI             : "${SERVICE}"
     Status           : faulted and taken out of service

Description : The start method of a service has failed.

Response    : The service is now in maintenance.

Impact      : svc:/site/postgres:default is not running.

Action      : Find the reason and the log with 'svcs -xv site/postgres'. See
              http://support.oracle.com/msg/SMF-8000-YX for the procedure.

`;

const MODULES = `MODULE                   VERSION STATUS  DESCRIPTION
cpumem-retire            1.1     active  CPU/Memory Retire Agent
disk-diagnosis           0.1     active  Disk Diagnosis engine
disk-transport           2.1     active  Disk Transport Agent
eft                      1.16    active  eft diagnosis engine
fmd-self-diagnosis       1.0     active  Fault Manager Self-Diagnosis
io-retire                2.0     active  I/O Retire Agent
sensor-transport         1.2     active  Sensor Transport Agent
software-diagnosis       0.1     active  Software Diagnosis engine
software-response        0.1     active  Software Response Agent
syslog-msgs              1.1     active  Syslog Messaging Agent
zfs-diagnosis            1.0     active  ZFS Diagnosis Engine
zfs-retire               1.0     active  ZFS Retire Agent
`;

const HISTORY = `TIME                 UUID                                 SUNW-MSG-ID EVENT
Jan 22 16:05:48.1173 ${OLD_UUID} SENSOR-8000-6G Diagnosed
Jan 23 09:47:12.5520 ${OLD_UUID} FMD-8000-4M Repaired
Jan 23 09:47:12.5688 ${OLD_UUID} FMD-8000-6U Resolved
Mar 14 02:41:07.3391 ${DISK_UUID} ZFS-8000-FD Diagnosed
Mar 14 02:41:07.9024 ${DISK_UUID} FMD-8000-9L Isolated
Mar 14 02:58:31.0846 ${SERVICE_UUID} SMF-8000-YX Diagnosed
Mar 14 02:58:31.1102 ${SERVICE_UUID} FMD-8000-9L Isolated
`;

export function faultManager(): FaultManager {
  return {
    modules: MODULES,
    history: HISTORY,
    cases: [
      { uuid: DISK_UUID, part: DISK, text: DISK_CASE, disk: FAILED_DISK },
      { uuid: SERVICE_UUID, part: SERVICE, text: SERVICE_CASE, service: 'svc:/site/postgres:default' },
    ],
  };
}
