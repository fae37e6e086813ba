import { defineKind } from '../paste/output-kind.js';
import { parseDhtadm } from './parse/dhtadm.js';
import { parsePntadm } from './parse/pntadm.js';
import { parsePntadmList } from './parse/pntadm-list.js';

const ADDRESS = '\\d{1,3}(?:\\.\\d{1,3}){3}';

export const DHTADM = defineKind({
  name: 'dhtadm',
  command: 'dhtadm -P',
  typed: /^dhtadm(?: \S+)* -P\b/,
  signs: [/^Name\s+Type\s+Value$/, /^[^:]*\S\s+Macro\s+:/, /^\S+\s+Symbol\s+(?:Site|Extend|Vendor=)/],
  hints: [/\sMacro\s+:/],
  parse: parseDhtadm,
  records: ({ macros, symbols }) => [
    ...macros.map((macro) => ({ record: 'macro', ...macro })),
    ...symbols.map((symbol) => ({ record: 'symbol', ...symbol })),
  ],
  mayBeEmpty: true,
});

export const PNTADM = defineKind({
  name: 'pntadm',
  command: 'pntadm -P',
  typed: /^pntadm(?: \S+)* -[vx]*P/,
  signs: [/^Client ID\s+Flags\s+Client IP/, new RegExp(`^[0-9A-F]{2,}\\s+(?:\\d\\d|[DPMUB]+)\\s+${ADDRESS}\\s`)],
  heading: /^Client ID\s/,
  parse: parsePntadm,
  records: ({ addresses }) => addresses,
  mayBeEmpty: true,
});

export const PNTADM_LIST = defineKind({
  name: 'pntadm-list',
  command: 'pntadm -L',
  typed: /^pntadm(?: \S+)* -L\b/,
  signs: [],
  // An address alone on a line can also be the end of a row that was wrapped.
  signWithNextLine: new RegExp(`^${ADDRESS}\\n(?:$|${ADDRESS}$|Client ID|Name\\s)`),
  hints: [new RegExp(`^${ADDRESS}$`)],
  parse: parsePntadmList,
  records: ({ networks }) => networks,
  mayBeEmpty: true,
});
