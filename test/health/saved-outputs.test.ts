import { expect, it } from 'vitest';
import { verdictOf } from '../../src/health/verdict.js';
import { CONFIG, HISTORY } from '../faults/fixtures.js';
import { findIn } from '../paste/outputs.js';
import { faultText, listText, ONE_DISK_DOWN, servicesText, statusText } from './hosts.js';

const IOSTAT =
  '  capacity  operations  bandwidth\npool  alloc  free  read  write  read  write\ntank  97G  3G  1  1  1K  1K\n';

const MENDED = faultText('Major', 'cpu:///0').replace('faulted but still', 'ok and');
const STILL_FAULTED = 'Problem in : sw:///core\n    faulted but still in service\n';

it.each([
  ['a sound pool', [statusText(), listText(10)], 'ok'],
  ['files about different pools', [statusText(), listText(10).replace('tank', 'other')], 'ok'],
  ['UTF-16', [Buffer.from(`\ufeff${ONE_DISK_DOWN}`, 'utf16le')], 'critical'],
  ['a bad report before a good one', [listText(10, 'DEGRADED'), listText(10), statusText()], 'critical'],
  [
    'a service that one of two files shows in maintenance',
    [servicesText('a maintenance'), servicesText('a online')],
    'critical',
  ],
  ['a failed module', [CONFIG], 'warning'],
  ['a log with a case that it never closes', [HISTORY], 'warning'],
  ['that log beside the present state', [HISTORY, '# fmadm faulty\n# '], 'ok'],
  ['a full pool in iostat', [IOSTAT], 'critical'],
  ['an empty file', [statusText(), ''], 'unknown'],
  ['a command whose output may have been cut off', ['# fmadm faulty\n'], 'unknown'],
  ['an error message', ['fmadm: failed to connect to fmd: RPC: Program not registered\n'], 'unknown'],
  ['the heading of svcs alone', ['STATE  STIME  FMRI\n'], 'unknown'],
  ['the heading of fmadm config alone', ['MODULE  VERSION STATUS  DESCRIPTION\n'], 'unknown'],
  ['the heading of iostat alone', [IOSTAT.replace(/tank.*/, '')], 'unknown'],
  ['short state names', ['STA  FMRI\nMNT  svc:/a:default\n'], 'critical'],
  ['an old fault table with no case', [`   STATE RESOURCE / UUID\n-------- ${'-'.repeat(70)}\n`], 'ok'],
  ['an old fault table cut in its rule', ['   STATE RESOURCE / UUID\n-------- ---'], 'unknown'],
  ['a mended case', [MENDED], 'ok'],
  ['a case with one resource still faulted', [MENDED.replace('\nDescription', `${STILL_FAULTED}$&`)], 'critical'],
  ['a binary file', [Buffer.from([1, 2, 0, 0, 3])], 'unknown'],
  ['a cut-off pool', [statusText().slice(0, -40)], 'unknown'],
  ['two commands in one file', [`${servicesText('a online')}\n${ONE_DISK_DOWN}`], 'critical'],
  ['rubbish beside a critical problem', ['hello', ONE_DISK_DOWN], 'critical'],
])('judges %s', (_, texts, verdict) => {
  expect(verdictOf(findIn(texts))).toBe(verdict);
});

it.each([
  ['a fault report', faultText('Major', 'cpu:///0')],
  ['a degraded pool', ONE_DISK_DOWN],
  ['an ONLINE pool with data errors', statusText().replace('No known', '2')],
])('takes no part of %s for healthy', (_, text) => {
  for (let length = 0; length < text.length; length += 1) {
    expect(verdictOf(findIn([text.slice(0, length)])), text.slice(0, length)).not.toBe('ok');
  }
});

it('takes an empty file for healthy only when told to', () => {
  expect(findIn([''], { allowEmpty: true })).toEqual([]);
});

it('joins what several files say of one problem', () => {
  const findings = findIn([faultText('Major', 'zfs://pool=tank/vdev=1'), ONE_DISK_DOWN, listText(10, 'DEGRADED')]);
  expect(findings.map(({ id }) => id)).toEqual(['pool:tank:DEGRADED,c0t0d0']);
});

it('names the file and the line that it did not understand', () => {
  const [finding] = findIn([`${CONFIG}what?\n`]);
  expect(finding.title).toMatch(/0\.txt:4: line not understood: what\?$/);
});
