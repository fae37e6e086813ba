import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { findProblems } from '../../src/health/findings.js';
import { overviewText } from '../../src/health/overview.js';
import { formatJunit } from '../../src/health/report/junit.js';
import { formatPrometheus, METRICS } from '../../src/health/report/prometheus.js';
import { formatText } from '../../src/health/report/text.js';
import { loadSnapshot, type Snapshot } from '../../src/health/snapshot.js';
import { reportOnHost } from '../../src/health/verdict.js';
import { openHost } from '../../src/open-host.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { describeNeeding } from '../support/needs.js';
import { FACTS } from '../support/replay.js';
import { faults, faultText, snapshot } from './hosts.js';

const AWKWARD = 'a "b" \\ <c> &nbsp; &amp; ]]> \x07\uffff|\n';

function report(name: string, changes: Partial<Snapshot> = {}) {
  return { name, snapshot: snapshot(changes), findings: findProblems(snapshot(changes)) };
}

async function demoReport(demoHost?: 'illumos') {
  const host = await openHost({ kind: 'demo', demoHost });
  return reportOnHost(host, await loadSnapshot(host, { iostat: true }), DEFAULT_CONFIG);
}

const awkwardReport = () => report(AWKWARD, { faults: faults(faultText('Major', 'cpu:///0', AWKWARD)) });

it('prints the overview with its verdict first', async () => {
  const text = await overviewText(await openHost({ kind: 'demo' }));
  expect(text).toMatch(/^CRITICAL: tern: 2 critical, \d warning: Pool tank is DEGRADED.*\nHost: .*DEMO/);
});

it('says in an OK verdict what was not checked', () => {
  const missing = { status: 'not-installed', message: 'not installed' } as const;
  const headline = (changes) => formatText([report('box', changes)]).split('\n')[0];
  expect(headline({ facts: { ...FACTS, platform: 'other' }, services: missing, faults: missing })).toBe(
    'OK: box: nothing needs attention, but services and faults were not checked',
  );
  expect(headline({ facts: { ...FACTS, zone: 'web' } })).toBe(
    'OK: box: nothing needs attention, but hardware faults were not checked',
  );
});

it('takes every case that a host lists for open', () => {
  const text = faultText('Major', 'cpu:///0').replace('faulted but still', 'ok and');
  expect(formatText([report('box', { faults: faults(text) })])).toMatch(/^CRITICAL/);
});

it('puts the worst of several hosts first, and lets no control character through', () => {
  const text = formatText([report('well'), awkwardReport()]);
  expect(text).toMatch(/^CRITICAL: 2 hosts: 1 critical, 1 ok\n\nCRITICAL: a "b"[^|\n]*\n/);
  expect(text).toMatch(/\nOK: well: nothing needs attention$/);
  expect(text).not.toContain('\x07');
});

it('gives no fault count, rather than zero, when fmd does not answer', () => {
  const text = formatPrometheus([report('h', { faults: { status: 'failed', message: 'no' } })]);
  expect(text).toContain('solops_source_up{host="h",source="faults"} 0');
  expect(text).toContain('solops_check_status{host="h"} 3');
  expect(text).not.toMatch(/^solops_faults|source="dhcp"/m);
});

it('emits and documents every metric, and alerts on no other', async () => {
  const namesIn = (text: string) => [...new Set(text.match(/\bsolops_[a-z_]+/g))].sort();
  const names = Object.keys(METRICS).sort();
  expect(namesIn(formatPrometheus([await demoReport(), await demoReport('illumos')]))).toEqual(names);
  expect(namesIn(readFileSync(packagePath('docs', 'monitoring.md'), 'utf8'))).toEqual(names);
  expect(names).toEqual(expect.arrayContaining(namesIn(readFileSync(packagePath('prometheus', 'alerts.yml'), 'utf8'))));
});

describeNeeding({ programs: ['promtool'] }, 'promtool', () => {
  const promtool = (args: string[], input = '') => execFileSync('promtool', args, { input, encoding: 'utf8' });

  it('accepts the metrics of several hosts', async () => {
    const reports = [await demoReport(), awkwardReport(), { name: 'dead', findings: [] }];
    expect(promtool(['check', 'metrics'], `${formatPrometheus(reports)}\n`)).toBe('');
  });

  it('passes the tests of the alert rules', () => {
    expect(promtool(['test', 'rules', packagePath('test', 'health', 'alerts.test.yml')])).toContain('SUCCESS');
  });
});

describeNeeding({ programs: ['xmllint'] }, 'JUnit', () => {
  const xpath = (input: string, path: string) =>
    execFileSync('xmllint', ['--xpath', path, '-'], { input, encoding: 'utf8' }).trim();

  it('keeps awkward text as text', () => {
    const message = xpath(formatJunit([awkwardReport()]), 'string(//failure/@message)');
    expect(message).toContain('a "b" \\ <c> &nbsp; &amp; ]]> \\x07');
  });

  it('counts its cases, with unknown as an error and a sound subject as a pass', () => {
    const xml = formatJunit([awkwardReport(), report('h', { pools: { status: 'timed-out', message: 'late' } })]);
    const counts = 'concat(/*/@tests, count(//testcase), /*/@failures, count(//failure), /*/@errors, count(//error))';
    expect(xpath(xml, counts)).toBe('661111');
  });
});
