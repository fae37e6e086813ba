import { configFromOutputs } from '../../../src/health/saved/dhcp-tables.js';
import { row } from '../../stand-ins/dhcp/server.mjs';

export const NOW = new Date('2026-03-14T03:12:40Z');
export const RUNNING_LEASE = NOW.getTime() / 1000 + 3600;

/** Synthetic `dhtadm -P` output. */
export function dhtadmText(macros, symbols = {}) {
  const rows = (type, entries) => Object.entries(entries).map(([name, value]) => row([20, 8], [name, type, value]));
  return [
    row([20, 8], ['Name', 'Type', 'Value']),
    `${'='.repeat(50)}\n`,
    ...rows('Macro', macros),
    ...rows('Symbol', symbols),
  ].join('');
}

/** Synthetic `pntadm -P -x` output. */
export function pntadmText(records) {
  const widths = [8, 4, 8, 8, 25, 8];
  const rows = records.map(
    ({ ip, id = '00', flags = 0, server = '192.0.2.5', lease = 0, macro = 'UNKNOWN', comment = '' }) =>
      row(widths, [id, String(flags).padStart(2, '0'), ip, server, lease, macro, comment]),
  );
  const header = row(widths, ['Client ID', 'Flags', 'Client IP', 'Server IP', 'Lease Expiration', 'Macro', 'Comment']);
  return `${header}\n${rows.join('')}`;
}

export function savedConfig({ macros = {}, symbols = {}, records = [] }) {
  const outputs = [
    { file: 'dhtadm.txt', text: dhtadmText(macros, symbols) },
    { file: 'pntadm.txt', text: pntadmText(records) },
  ];
  return configFromOutputs(outputs, NOW);
}
