import { defineKind } from '../../paste/output-kind.js';
import { parseDiskinfo } from './parse/diskinfo.js';
import { parseIostatErrors } from './parse/iostat-errors.js';
import { parseIostatExtended } from './parse/iostat-extended.js';

export const IOSTAT_ERRORS = defineKind({
  name: 'iostat-errors',
  command: 'iostat -En',
  typed: /^iostat(?=.* -[a-zA-Z]*E)/,
  signs: [/^\S+\s+Soft Errors: \d/],
  fragments: [/^Media Error: \d/, /^Illegal Request: \d/],
  parse: parseIostatErrors,
  records: ({ disks }) => disks,
});

export const IOSTAT_EXTENDED = defineKind({
  name: 'iostat-extended',
  command: 'iostat -xn',
  // Linux has `iostat -x` too, but no -n.
  typed: /^iostat(?=.* -[a-zA-Z]*x)(?=.* -[a-zA-Z]*n)/,
  signs: [/^extended device statistics(?:\s+-+ errors -+)?$/, /^(?:device\s+)?r\/s\s+w\/s\s.*\swait\s+actv\s/],
  parse: parseIostatExtended,
  records: ({ samples }) => samples,
});

export const DISKINFO = defineKind({
  name: 'diskinfo',
  command: 'diskinfo',
  typed: /^diskinfo\b/,
  signs: [
    /^(?:TYPE\s+)?DISK\s+VID\s+PID\b/,
    /^D:devchassis-path\b/,
    /^\S+\s+c\d\w*d\d+\s.*\d(?: GiB)?\s+(?:[F?-][L?-][R?-][S?-]\s|(?:yes|no)\s+(?:yes|no)$)/,
  ],
  hints: [/^c\d\w*d\d+\s.*\s(?:yes|no|-)\s+(?:yes|no|-)\s/, /^\/dev\/chassis\/\S+\s+c\d/],
  parse: parseDiskinfo,
  records: ({ disks }) => disks,
});
