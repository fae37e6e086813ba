import { parserOf } from './parse-output.js';

// The library's parsers. Unlike those in the subjects, they take text as people paste it, and name a wrong kind.

export const parseSvcs = parserOf('svcs');
export const parseSvcsExplain = parserOf('svcs-x');
export const parseSvcsLong = parserOf('svcs-l');
export const parseZoneadmList = parserOf('zoneadm-list');
export const parseFmadmFaulty = parserOf('fmadm-faulty');
export const parseFmaMessages = parserOf('fma-message');
export const parseFmadmConfig = parserOf('fmadm-config');
export const parseFmdump = parserOf('fmdump');
export const parseZpoolStatus = parserOf('zpool-status');
export const parseZpoolList = parserOf('zpool-list');
export const parseZpoolIostat = parserOf('zpool-iostat');
export const parseDhtadm = parserOf('dhtadm');
export const parsePntadm = parserOf('pntadm');
export const parsePntadmList = parserOf('pntadm-list');
