import { parserOf } from '../saved/parse-output.js';

// The library's parsers for the outputs that show disks. They take text as people paste it.

export const parseIostatErrors = parserOf('iostat-errors');
export const parseIostatExtended = parserOf('iostat-extended');
export const parseFmdumpErrors = parserOf('fmdump-errors');
export const parseDiskinfo = parserOf('diskinfo');
