import { defineKind } from '../paste/output-kind.js';
import { parseFmaMessages } from './parse/fma-message.js';
import { parseFmadmConfig } from './parse/fmadm-config.js';
import { parseFmadmFaulty } from './parse/fmadm-faulty.js';
import { parseFmdump } from './parse/fmdump.js';

export const FMADM_FAULTY = defineKind({
  name: 'fmadm-faulty',
  command: 'fmadm faulty',
  typed: /^fmadm (?:faulty|list)\b/,
  signs: [
    /^-{15,19} +-{36} +-{10}/,
    /^TIME\s+(?:EVENT|CACHE)-ID\s+MSG-ID/,
    /^Time\s+UUID\s+msgid/,
    /^STATE RESOURCE \/ UUID/,
    /^(?:(?:Fault|Problem) class|Problem Status)\s*:/,
    /^(?!svc:\/[^/]|file:)[a-z]+:\/\/\S*\s+(?:ok|degraded|unknown|faulted)$/,
  ],
  hints: [/^(?:"[^"]*" \()?hc:\/\//],
  fragments: [/^fmadm: failed to (?:connect|retrieve)/, /^faulted (?:and|but) /, /^[0-9a-f-]{36}\s+[A-Z]\w+-\w{4}-\w+/],
  parse: parseFmadmFaulty,
  records: ({ cases }) => cases,
  mayBeEmpty: true,
});

export const FMA_MESSAGE = defineKind({
  name: 'fma-message',
  command: 'fmdump -m',
  typed: /^fmdump -m\b/,
  signs: [/^SUNW-MSG-ID: /],
  fragments: [/^(?:EVENT-ID|REC-ACTION): /],
  parse: parseFmaMessages,
  records: ({ cases }) => cases,
});

export const FMADM_CONFIG = defineKind({
  name: 'fmadm-config',
  command: 'fmadm config',
  typed: /^fmadm config\b/,
  signs: [/^MODULE\s+VERSION\s+STATUS/, /^[\w-]+\s+\d+\.\d+\s+(?:active|failed)\s/],
  parse: parseFmadmConfig,
  records: ({ modules }) => modules,
});

export const FMDUMP = defineKind({
  name: 'fmdump',
  command: 'fmdump',
  // With -e, -i, -I or -A it prints other logs, and with -j or -m in other forms.
  typed: /^fmdump(?!.* -[a-zA-Z]*[eiIAjm])(?: |$)/,
  signs: [/^TIME\s+UUID\s+SUNW-MSG-ID/],
  parse: parseFmdump,
  records: ({ events }) => events,
  mayBeEmpty: true,
});
