import { driverText, ERROR_LOG_HEADING, loadText } from '../../src/demo/output/disks.js';
import { findIn } from '../paste/outputs.js';

// All synthetic.

export const [A, B, C] = ['10', '20', '30'].map((end) => `c0t5000AAAA000000${end}d0`);
export const T0 = 1_773_450_000;

/** `zpool status` from rows such as `  mirror-0` and `    c1t0d0 FAULTED`. The default state is ONLINE. */
export function status(rows: string[], { name = 'tank', scan = 'none requested' } = {}) {
  let inSpares = false;
  const lines = rows.map((row) => {
    const [, indent, device, state = 'ONLINE', note = ''] = /^( *)(\S+)(?: (\S+))?(?: (.*))?$/.exec(row);
    if (indent === '') inSpares = device === 'spares';
    if (indent === '') return `\t${device}\n`;
    return `\t${indent}${device}  ${state}${inSpares ? '' : ' 0 0 0'}  ${note}\n`;
  });
  const state = /FAULTED|OFFLINE|UNAVAIL/.test(rows.join()) ? 'DEGRADED' : 'ONLINE';
  return `  pool: ${name}\n state: ${state}\n  scan: ${scan}\nconfig:\n\n\tNAME  STATE  READ WRITE CKSUM\n\t${name}  ${state} 0 0 0\n${lines.join('')}\nerrors: No known data errors\n`;
}

export const MIRROR = status(['  mirror-0', `    ${A}`, `    ${B}`, `    ${C}`]);

export function drivers(...changes: object[]) {
  return driverText([A, B, C].map((name, index) => ({ name, serial: `SERIAL0${index}`, ...changes[index] })));
}

/** The average since boot, then a sample for each of these loads on disk A. */
export function loads(...ofA: object[]) {
  return loadText([{}, ...ofA].map((load) => [{ name: A, ...load }, { name: B }, { name: C }]));
}

export function errorLog(count: number, report: (time: number) => string, secondsApart = 1) {
  return ERROR_LOG_HEADING + Array.from({ length: count }, (_, index) => report(T0 + index * secondsApart)).join('');
}

export const idsIn = (...texts: string[]) => findIn(texts).map(({ id }) => id);
export const symptomsIn = (...texts: string[]) => findIn(texts).flatMap(({ symptoms }) => symptoms.map(({ id }) => id));
