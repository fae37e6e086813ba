import { describe, expect, it } from 'vitest';
import { findProblems } from '../../src/health/findings.js';
import { requireLoaded } from '../../src/host/source.js';
import { logTailCommand, SERVICE_COMMANDS } from '../../src/services/commands.js';
import { resolveService } from '../../src/services/match.js';
import { parseStartdLog } from '../../src/services/parse/startd-log.js';
import { parseWallTime } from '../../src/services/parse/time.js';
import { examineServices, ServiceWatch } from '../../src/services/watch.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { replayHost } from '../support/replay.js';
import { needs } from '../support/services.js';
import { simulatedHost, site } from './simulated-host.js';

const APP = 'svc:/site/app:default';
const LOG = '/var/svc/log/site-app:default.log';
const HOUR = 3600;
const CRASH = 'Stopping because service exited with an error.';
const START = 'Executing start method ("/opt/app/bin/appd").';

async function findingsOn(host, config = {}) {
  const snapshot = { now: new Date(), facts: host.facts, origin: host.origin, services: await examineServices(host) };
  return findProblems(snapshot, { ...DEFAULT_CONFIG, ...config });
}
const verdictOn = async (host) =>
  (await findingsOn(host)).map(({ severity, id }) => `${severity} ${id.split(':').at(-1)}`);

/** A simulated host whose clock runs, some seconds away from ours. */
function liveHost(seeds, offset = 0) {
  const simulation = simulatedHost(seeds);
  Object.defineProperty(simulation.machine, 'now', { get: () => Date.now() + offset * 1000 });
  const readings = () => simulation.calls.filter((call) => call === 'svcs -xv').length;
  return { ...simulation, readings };
}

describe.concurrent('a live host', () => {
  it('is read once, and no log of it, when it is healthy', async () => {
    const { host, calls, readings } = liveHost([site('app')]);
    expect(await verdictOn(host)).toEqual([]);
    expect(readings()).toBe(1);
    expect(calls.filter((call) => call.startsWith('tail'))).toEqual([]);
  });

  it.each([
    [1, 0],
    [0, 0],
    [0, -8 * HOUR - 437],
    [0, 5.5 * HOUR + 200],
  ])('shows a child that exits with %d as a loop, with its clock %d seconds off', async (exitCode, offset) => {
    const waiter = site('web', 'offline', needs('require_all/restart', APP));
    const { host } = liveHost([{ ...site('app'), childExits: { exitCode } }, waiter], offset);
    const [finding, ...others] = await findingsOn(host);
    expect(finding).toMatchObject({ severity: 'critical', title: `${APP} is in a restart loop, holding up 1 service` });
    expect(others).toEqual([]);
  });

  it('counts the restarts itself when the log cannot be read', async () => {
    const { host, programs } = liveHost([{ ...site('app'), childExits: { exitCode: 1 } }]);
    programs.tail = () => ({ exitCode: 1, stderr: 'tail: cannot open input' });
    expect(await verdictOn(host)).toEqual(['critical restart-loop']);
  });

  it.each([2, 20, 3 * HOUR])('is well when a loop ended %d seconds ago', async (ago) => {
    const { host } = liveHost([{ ...site('app'), childExits: { exitCode: 1, until: Date.now() - ago * 1000 } }]);
    expect(await verdictOn(host)).toEqual([]);
  });

  it('waits out one ordinary restart', async () => {
    const { host, programs, instance, machine, readings } = liveHost([
      { ...site('app', 'offline'), nextState: 'online', since: Date.now() },
    ]);
    const { svcs } = programs;
    programs.svcs = (...args) => {
      if (readings() === 1 && args[1][0] === '-aH') {
        Object.assign(instance('app'), { state: 'online', nextState: 'none', since: machine.now });
      }
      return svcs(...args);
    };
    expect(await verdictOn(host)).toEqual([]);
    expect(readings()).toBeGreaterThan(1);
  });

  it('fails a required service that loops', async () => {
    const { host } = liveHost([{ ...site('app'), childExits: { exitCode: 1 } }]);
    const [{ symptoms }] = await findingsOn(host, { requiredServices: ['app'] });
    expect(symptoms.map(({ id }) => id)).toContain(`required:${APP}`);
  });

  it.each([
    ['a daemon', {}, ['warning no-process']],
    ['a transient service', { processes: [] }, []],
    ['one made transient as it ran', { properties: [['startd/duration', 'astring', 'transient']] }, []],
    ["one of inetd's", { restarter: 'svc:/network/inetd:default' }, []],
  ])('judges %s with no process', async (_title, fields, expected) => {
    const { host } = liveHost([site('other'), { ...site('app'), contractEmpty: true, ...fields }]);
    expect(await verdictOn(host)).toEqual(expected);
  });

  it('accuses nobody when the processes are unknown or hidden', async () => {
    const empty = (name) => ({ ...site(name), contractEmpty: true });
    expect(await verdictOn(liveHost([empty('a'), empty('b')]).host)).toEqual([]);
    const { host, programs } = liveHost([site('other'), empty('app')]);
    const { svcs } = programs;
    programs.svcs = (machine, args) => (args[0] === '-aHp' ? { exitCode: 1 } : svcs(machine, args));
    expect(await verdictOn(host)).toEqual([]);
  });

  it.each([
    [72 * HOUR, 'svc:/milestone/multi-user:default', 'critical'],
    [72 * HOUR, 'svc:/site/web:default', 'warning'],
    [30, 'svc:/milestone/multi-user:default', 'warning'],
  ])('judges a start of %d seconds that holds up %s', async (age, fmri, severity) => {
    const offset = -9 * HOUR;
    const starting = { ...site('app', 'offline'), nextState: 'online', since: Date.now() + (offset - age) * 1000 };
    const { host } = liveHost(
      [starting, { fmri, state: 'offline', dependencies: [needs('require_all', APP)] }],
      offset,
    );
    const [finding] = await findingsOn(host);
    expect(finding).toMatchObject({ severity, title: expect.stringMatching(/starting since \w{3} \w{3} /) });
    expect(finding.nextStep).not.toMatch(/wait/i);
  });
});

it('counts restarts across readings, and keeps the same value while nothing changes', async () => {
  const { host, instance } = simulatedHost([site('app')]);
  const watch = new ServiceWatch(host);
  const read = async () => requireLoaded(await watch.read());
  expect(await read()).toBe(await read());
  const afterRestart = async () => {
    instance('app').contractId += 1;
    const { restartsSeen, restartLoop } = resolveService(await read(), 'app');
    return [restartsSeen, restartLoop?.restarts];
  };
  expect(await afterRestart()).toEqual([1, undefined]);
  expect(await afterRestart()).toEqual([2, undefined]);
  expect(await afterRestart()).toEqual([3, 3]);
});

describe('a recording', () => {
  const capturedAt = Date.parse('2026-03-14T03:12:40Z');
  const stamp = (time) => new Date(time).toUTCString().replace(/^\w+, (\d+) (\w+) \d+ (\S+).*/, '$2 $1 $3');
  const crashes = (count, period, ago = 0) =>
    Array.from({ length: count }, (_, index) => ago + (count - 1 - index) * period).flatMap((at) => [
      [at, CRASH],
      [at, START],
    ]);

  /** `entries` are seconds before the capture, and messages. The instance came online at the last of them. */
  function recorded(entries, { zone = 0, logZone = zone, hasClock = true, next = 'none', fmri = APP } = {}) {
    const at = (ago, hours = zone) => capturedAt + (hours * HOUR - ago) * 1000;
    const iso = (time) => new Date(time).toISOString().slice(0, 19);
    const details = `fmri ${fmri}\nenabled true\nstate online\nnext_state ${next}\nstate_time ${iso(at(entries.at(-1)[0]))}\nlogfile ${LOG}\nrestarter svc:/system/svc/restarter:default\n`;
    return replayHost([
      { ...SERVICE_COMMANDS.list, stdout: `online - ${fmri}\n` },
      { ...SERVICE_COMMANDS.details, stdout: details },
      SERVICE_COMMANDS.explanations,
      { ...SERVICE_COMMANDS.clock, ...(hasClock ? { stdout: iso(at(0)) } : { ending: 'not-recorded' }) },
      {
        ...logTailCommand(LOG),
        stdout: entries.map(([ago, text]) => `[ ${stamp(at(ago, logZone))} ${text} ]\n`).join(''),
      },
    ]);
  }

  it.each([
    ['quick crashes', crashes(3, 1), {}],
    ['a crash every four minutes', crashes(5, 240, 100), {}],
    [
      'throttling, with the rest pushed out',
      [
        [1, CRASH],
        [1, 'Failing too quickly, throttling.'],
        [0, START],
      ],
      {},
    ],
    ['a log in another zone than svcs', crashes(9, 1), { zone: -8, logZone: 1 }],
    ['no clock, in UTC', crashes(9, 1), { hasClock: false }],
    ['no clock, in the east', crashes(9, 1), { hasClock: false, zone: 5.75 }],
    ['no clock, in the west, while throttled', crashes(9, 1), { hasClock: false, zone: -8, next: 'offline' }],
  ])('shows a loop from %s', async (_title, entries, options) => {
    expect(await verdictOn(recorded(entries, options))).toEqual(['critical restart-loop']);
  });

  it.each([
    ['one crash', crashes(1, 0), {}],
    ['a crash a day', crashes(9, 24 * HOUR), {}],
    ['a loop that ended', crashes(9, 1, 120), { zone: 9 }],
    ['a loop that ended, with no clock', crashes(9, 1, 3 * HOUR), { hasClock: false }],
    ['an old loop and one crash', [...crashes(9, 1, HOUR), ...crashes(1, 0)], { next: 'offline' }],
    ['an old loop and a boot', [...crashes(9, 1, HOUR), [0, START]], {}],
    ['a loop that a restart cured', [...crashes(9, 1, 5), [1, 'Stopping because service restarting.'], [0, START]], {}],
    ['logouts at the console', crashes(6, 40), { fmri: 'svc:/system/console-login:default' }],
  ])('shows none from %s', async (_title, entries, options) => {
    expect(await verdictOn(recorded(entries, options))).toEqual([]);
  });
});

describe('times', () => {
  it.each([
    'Sat Mar  7 14:58:31 2026',
    'Sat 07 Mar 2026 02:58:31 PM PST',
    'March  7, 2026 at  2:58:31 PM CET',
    '7 March 2026 14:58:31 +0100',
    '2026-03-07T14:58:31',
  ])('reads %s', (text) => {
    expect(parseWallTime(text)).toBe(Date.parse('2026-03-07T14:58:31Z'));
  });

  it.each(['14:58:31', 'Mar_07', '2019', null])('does not guess at %s', (text) => {
    expect(parseWallTime(text)).toBeUndefined();
  });

  it('reads a log across the new year, with or without years and newlines', () => {
    const lines = [`no newline[ Dec 31 23:59:59 ${CRASH} ]`, `[ 2027 Jan  1 00:00:00 ${START} ]`, `appd: ${CRASH}`];
    const events = parseStartdLog(lines, Date.parse('2027-01-01T00:00:01Z'));
    expect(events.map(({ kind, time }) => `${kind} ${new Date(time).toISOString()}`)).toEqual([
      'failure 2026-12-31T23:59:59.000Z',
      'start 2027-01-01T00:00:00.000Z',
    ]);
  });
});
