import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { planDelete } from '../../src/services/plans/delete.js';
import { planRefresh } from '../../src/services/plans/refresh.js';
import { planClear, planDisable, planEnable, planRestart } from '../../src/services/plans/state.js';
import { needs, OUTAGE } from '../support/services.js';
import { simulatedHost, site } from './simulated-host.js';

const follower = (restartOn: string) => site(restartOn, 'online', needs(`require_all/${restartOn}`, 'svc:/site/db'));
const FAMILY = [
  site('db'),
  ...['none', 'error', 'restart', 'refresh'].map(follower),
  site('second', 'online', needs('require_all/restart', 'svc:/site/refresh')),
];
const commandsOf = (plan) => plan.steps.map(({ command }) => command.argv.join(' '));

async function carryOut(simulation, planner, name: string, { settleMs = 10_000, ...options } = {}) {
  return applyPlan(simulation.host, { ...planner(await simulation.target(name), options), settleMs });
}

describe('consequences', () => {
  it('follow restart_on', async () => {
    const target = await simulatedHost(FAMILY).target('db');
    expect(planDisable(target).consequences).toEqual([
      'Also stops 3 services: site/refresh, site/restart, site/second.',
      'Leaves 2 services running but unable to start again, even at boot: site/error, site/none.',
      'It stays disabled after a boot.',
    ]);
    expect(planRestart(target).consequences).toContain(
      'Also restarts 3 services: site/refresh, site/restart, site/second.',
    );
    expect(planRefresh(target).consequences).toContain('Also restarts 2 services: site/refresh, site/second.');
  });

  it.each([
    ['ssh', /^The ssh server stops.*your own access to db1/],
    ['keys', /^The ssh server stops.*your own access/],
    ['local', /^The ssh server needs it.*your own access/],
    ['physical', /^The network may go down.*your own access/],
  ])('put the loss of ssh first when %s is disabled', async (name, warning) => {
    const dependencies = [
      needs('require_all/restart', 'svc:/site/keys'),
      needs('require_all', 'svc:/system/filesystem/local'),
    ];
    const seeds = [site('keys'), { fmri: 'svc:/network/ssh:default', dependencies }];
    const target = await simulatedHost(seeds, {}, { kind: 'ssh', name: 'db1' }).target(name);
    expect(planDisable(target).consequences[0]).toMatch(warning);
    expect(planDelete(target).consequences[0]).toMatch(warning);
  });

  it('of enabling name what else is enabled, what stops and what is in the way', async () => {
    const { target } = simulatedHost([
      site('new', 'disabled', needs('require_all', 'svc:/site/base')),
      site('base', 'disabled'),
      site('old', 'online', needs('exclude_all/error', 'svc:/site/new')),
    ]);
    const stops = 'Stops 1 service, because of an exclude_all dependency: site/old.';
    const waits = 'It will stay offline because of svc:/site/base:default. It is disabled.';
    expect(planEnable(await target('new')).consequences).toEqual([stops, waits]);
    expect(planEnable(await target('new'), { recursive: true }).consequences).toEqual([
      stops,
      'Also enables 1 service: site/base.',
    ]);
  });

  it('of enable -r name the restarter, and leave out what is optional or a choice', async () => {
    const dependencies = [
      needs('optional_all', 'svc:/site/extra'),
      needs('require_any', 'svc:/site/left', 'svc:/site/right'),
      needs('require_any', 'svc:/site/sole'),
    ];
    const { target } = simulatedHost([
      { ...site('new', 'disabled', ...dependencies), restarter: 'svc:/site/boss:default' },
      ...['boss', 'extra', 'left', 'right', 'sole'].map((name) => site(name, 'disabled')),
    ]);
    expect(planEnable(await target('new'), { recursive: true }).consequences).toEqual([
      'Also enables 2 services: site/boss, site/sole.',
      'It will stay offline because of svc:/site/left:default. It is disabled.',
      'It will stay offline because of svc:/site/right:default. It is disabled.',
    ]);
  });

  it('warn that a restarted service will not come back without its dependency', async () => {
    const target = await simulatedHost([site('db', 'disabled'), follower('none')]).target('none');
    expect(planRestart(target).consequences[0]).toContain('stay offline because of svc:/site/db:default');
  });

  it('admit that the dependents are not known', async () => {
    const target = await simulatedHost(FAMILY).target('db');
    const blind = { ...target, service: { ...target.service, dependencies: null } };
    expect(planDisable(blind).consequences[0]).toContain('not known what else will stop');
  });
});

describe('commands', () => {
  it('are none when it is so already, unless only until the next boot', async () => {
    const { target } = simulatedHost([site('a'), site('b', 'disabled'), { ...site('c'), temporary: true }]);
    expect(commandsOf(planEnable(await target('a')))).toEqual([]);
    expect(commandsOf(planDisable(await target('b')))).toEqual([]);
    expect(commandsOf(planEnable(await target('c')))).toEqual(['svcadm enable svc:/site/c:default']);
    expect(commandsOf(planEnable(await target('b'), { temporary: true, recursive: true }))).toEqual([
      'svcadm enable -rt svc:/site/b:default',
    ]);
  });

  it('are refused where svcadm would do nothing', async () => {
    const { target } = simulatedHost([...OUTAGE, { fmri: 'lrc:/etc/rc2_d/S20local', state: 'legacy_run' }]);
    const [api, ssh, legacy] = await Promise.all(['api', 'ssh', 'S20local'].map(target));
    expect(() => planRestart(api)).toThrow('restarts only what is running');
    expect(() => planClear(ssh)).toThrow('nothing to clear');
    for (const planner of [planEnable, planDisable, planRestart, planRefresh, planClear, planDelete]) {
      expect(() => planner(legacy)).toThrow('legacy rc script');
    }
  });

  it('delete only the named instance of a service that has several', async () => {
    const plan = planDelete(await simulatedHost([site('a:x', 'disabled'), site('a:y')]).target('a:x'));
    expect(commandsOf(plan)).toEqual(['svccfg export -a svc:/site/a', 'svccfg delete svc:/site/a:x']);
    expect(plan.confirmWord).toBe('site/a:x');
  });
});

describe.concurrent('reading back', () => {
  it('reports what came online after a clear', async () => {
    expect(await carryOut(simulatedHost(OUTAGE), planClear, 'db')).toMatchObject({
      status: 'done',
      details: ['Now online: site/api, site/web.'],
    });
  });

  it('shows the reason and the log when it falls back into maintenance', async () => {
    const outcome = await carryOut(
      simulatedHost([{ ...site('db', 'maintenance'), startFails: 'no space' }]),
      planClear,
      'db',
    );
    expect(outcome).toMatchObject({ status: 'failed', message: 'svc:/site/db:default is in maintenance.' });
    expect(outcome.details).toEqual(
      expect.arrayContaining(['Reason: Start method exited with $SMF_EXIT_ERR_FATAL.', '  no space']),
    );
  });

  it('is not fooled by a daemon that is online for a moment', async () => {
    const simulation = simulatedHost([site('db', 'disabled')]);
    const { svcs } = simulation.programs;
    simulation.programs.svcs = (machine, args) => {
      const answer = svcs(machine, args);
      const db = simulation.instance('db');
      if (args[0] === '-xv' && db.state === 'online') db.state = 'maintenance';
      return answer;
    };
    expect((await carryOut(simulation, planEnable, 'db')).status).toBe('failed');
  });

  it('names what an enabled service waits for', async () => {
    const simulation = simulatedHost([
      site('app', 'disabled', needs('require_all', 'svc:/site/db')),
      site('db', 'disabled'),
    ]);
    const outcome = await carryOut(simulation, planEnable, 'app');
    expect([outcome.status, outcome.details[0]]).toEqual(['failed', 'It waits for svc:/site/db:default.']);
    expect((await carryOut(simulation, planEnable, 'app', { recursive: true })).status).toBe('done');
  });

  it('sees a restart, a refresh and a stop', async () => {
    const simulation = simulatedHost(FAMILY);
    expect((await carryOut(simulation, planRestart, 'db')).message).toBe(
      'svc:/site/db:default restarted, and is online.',
    );
    expect((await carryOut(simulation, planRefresh, 'db')).details[0]).toContain('Rereading configuration.');
    expect((await carryOut(simulation, planDisable, 'db')).details).toEqual([
      'Now offline: site/refresh, site/restart, site/second.',
    ]);
  });

  it.each([
    ['GET /index.html 200', 'unknown'],
    ['[ Mar 14 03:12:40 Executing refresh method ("/opt/db/reload"). ]', 'unknown'],
    ['[ Mar 14 03:12:40 Executing refresh method (:kill). ]', 'done'],
    ['[ Mar 14 03:12:40 Executing refresh method ("x"). ]\n[ Method "refresh" exited with status 0. ]', 'done'],
  ])('takes a refresh that logs %j for %s', async (line, status) => {
    const simulation = simulatedHost([site('db')]);
    const { logFile } = (await simulation.target('db')).service;
    simulation.programs.svcadm = () => simulation.machine.log(logFile, line);
    expect((await carryOut(simulation, planRefresh, 'db', { settleMs: 300 })).status).toBe(status);
  });

  it('sees a refresh method fail, though the service stays online', async () => {
    const outcome = await carryOut(simulatedHost([{ ...site('db'), refreshFails: true }]), planRefresh, 'db');
    expect(outcome).toMatchObject({ status: 'failed', message: expect.stringContaining('refresh method failed') });
  });

  it.each([
    ['enable', planEnable, 'disabled'],
    ['disable', planDisable, 'online'],
    ['restart', planRestart, 'online'],
    ['refresh', planRefresh, 'online'],
    ['clear', planClear, 'maintenance'],
  ])('does not take exit 0 from svcadm %s for success', async (_verb, planner, state) => {
    const outcome = await carryOut(simulatedHost([site('db', state)], { stalled: true }), planner, 'db', {
      settleMs: 200,
    });
    expect(outcome.status).toBe('unknown');
  });

  it('does not count a restart that happened while the question was open', async () => {
    const simulation = simulatedHost([site('db')], { stalled: true });
    const plan = planRestart(await simulation.target('db'));
    simulation.instance('db').since += 5000;
    expect((await applyPlan(simulation.host, { ...plan, settleMs: 200 })).status).toBe('unknown');
  });

  it('names the profile when it is refused', async () => {
    const outcome = await carryOut(simulatedHost(OUTAGE, { denied: true }), planClear, 'db');
    expect([outcome.status, outcome.details[0]]).toEqual(['failed', expect.stringContaining('Service Management')]);
  });
});
