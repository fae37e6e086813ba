import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { planServiceAction, resolveServices } from '../../src/services/plans/action.js';
import { planDisable } from '../../src/services/plans/state.js';
import { loadServices } from '../../src/services/queries.js';
import { needs } from '../support/services.js';
import { simulatedHost, site } from './simulated-host.js';

async function planFor({ host }, action, names: string, options = {}) {
  const services = requireLoaded(await loadServices(host));
  return planServiceAction(action, { host, services, chosen: resolveServices(services, names.split(' ')) }, options);
}
const commandsOf = (plan) => plan.steps.map(({ command }) => command.argv.join(' '));
const needsDb = needs('require_all/restart', 'svc:/site/db');

describe('a plan for several services', () => {
  it('is the plan for one when the names mean the same instance', async () => {
    const simulation = simulatedHost([site('db'), site('web', 'online', needsDb)]);
    const folded = await planFor(simulation, 'disable', 'db site/db svc:/site/db:default');
    expect(JSON.stringify(folded)).toBe(JSON.stringify(planDisable(await simulation.target('db'))));
  });

  it('names every bad name, and every service that the action is impossible for', async () => {
    const simulation = simulatedHost([site('a'), site('b', 'disabled'), site('c:x', 'disabled'), site('c:y')]);
    await expect(planFor(simulation, 'enable', 'a nope c')).rejects.toMatchObject({
      help: expect.stringMatching(/no service matches "nope".*"c" matches 2/s),
    });
    await expect(planFor(simulation, 'restart', 'a b c:x')).rejects.toThrow(/b:default is disabled.*c:x is disabled/);
    await expect(planFor(simulation, 'delete', 'a lost')).rejects.toThrow('no service matches "lost"');
  });

  it('finds what is stranded only by the loss of both', async () => {
    const either = needs('require_any', 'svc:/site/left', 'svc:/site/right');
    const simulation = simulatedHost([site('left'), site('right'), site('app', 'online', either)]);
    expect((await planFor(simulation, 'disable', 'left')).consequences).toEqual(['It stays disabled after a boot.']);
    expect((await planFor(simulation, 'disable', 'left right')).consequences).toEqual([
      'Leaves 1 service running but unable to start again, even at boot: site/app.',
      'Each stays disabled after a boot.',
    ]);
  });

  it('does not count one of the set as a side effect or an obstacle', async () => {
    const up = simulatedHost([site('db'), site('web', 'online', needsDb)]);
    expect((await planFor(up, 'disable', 'db web')).consequences).toEqual(['Each stays disabled after a boot.']);
    const down = simulatedHost([site('db', 'disabled'), site('web', 'disabled', needsDb), site('ok')]);
    expect((await planFor(down, 'enable', 'web db')).consequences).toEqual([]);
    expect((await planFor(down, 'enable', 'web ok')).consequences).toEqual([
      'site/web will stay offline because of svc:/site/db:default. It is disabled.',
      'svc:/site/ok:default is online already.',
    ]);
    const broken = simulatedHost([site('db', 'maintenance'), site('web', 'maintenance', needsDb)]);
    expect((await planFor(broken, 'clear', 'web db')).consequences.join()).not.toContain('stay offline');
    expect((await planFor(broken, 'enable', 'web db')).consequences.join()).toContain('site/web will stay offline');
  });

  it('leaves ssh to the last, and takes every note before the first change', async () => {
    expect(
      commandsOf(await planFor(simulatedHost([site('db'), { fmri: 'svc:/network/ssh:default' }]), 'restart', 'ssh db')),
    ).toEqual([
      'svcs -l svc:/site/db:default',
      'svcs -l svc:/network/ssh:default',
      'svcadm restart svc:/site/db:default',
      'svcadm restart svc:/network/ssh:default',
    ]);
  });

  it('deletes a service whose instances are all chosen, after every export', async () => {
    const simulation = simulatedHost([site('a:x'), site('a:y', 'disabled'), site('b:x', 'disabled'), site('b:y')]);
    const plan = await planFor(simulation, 'delete', 'a:x a:y b:x');
    expect(commandsOf(plan)).toEqual([
      'svccfg export -a svc:/site/a',
      'svccfg export -a svc:/site/b',
      'svcadm disable -s svc:/site/a:x',
      'svccfg delete svc:/site/a',
      'svccfg delete svc:/site/b:x',
    ]);
    expect(plan.confirmWord).toBe('delete 3');
    const { status, details } = await applyPlan(simulation.host, plan);
    expect(status).toBe('done');
    expect(details.join('\n')).toMatch(/site\/b:x is deleted.\n.*import \S*site-b\S*\.xml/);
  });
});

describe.concurrent('reading several services back', () => {
  it.each(['restart', 'refresh', 'disable'])('is done when %s has worked on each', async (action) => {
    const simulation = simulatedHost([site('a'), site('b')]);
    const plan = await planFor(simulation, action, 'a b');
    simulation.machine.now += 5000;
    const { status, details } = await applyPlan(simulation.host, plan);
    expect(status).toBe('done');
    expect(details.join('\n')).toMatch(/site\/a:default.*site\/b:default/s);
  });

  it('fails, and names it, when one does not arrive', async () => {
    const simulation = simulatedHost([
      site('ok', 'disabled'),
      site('db', 'disabled'),
      site('web', 'disabled', needsDb),
    ]);
    const outcome = await applyPlan(simulation.host, await planFor(simulation, 'enable', 'ok web'));
    expect(outcome).toMatchObject({ status: 'failed', message: 'Not done for 1 of 2 services: site/web.' });
    expect(outcome.details).toContain('svc:/site/ok:default is online.');
  });

  it('is not done when svcadm passed over one in silence', async () => {
    const simulation = simulatedHost([site('a'), site('b')]);
    const { svcadm } = simulation.programs;
    simulation.programs.svcadm = (machine, args) => (args.at(-1)?.includes('/b:') ? {} : svcadm(machine, args));
    const plan = await planFor(simulation, 'restart', 'a b');
    const outcome = await applyPlan(simulation.host, { ...plan, settleMs: 0 });
    expect(outcome).toMatchObject({ status: 'unknown', message: expect.stringContaining('1 of 2 services: site/b.') });
  });

  it('says where each stands when a command is refused part of the way', async () => {
    const simulation = simulatedHost([site('a'), site('b'), site('c')]);
    const { svcadm } = simulation.programs;
    const denied = { exitCode: 1, stderr: 'svcadm: Permission denied.\n' };
    simulation.programs.svcadm = (machine, args) => (args.at(-1)?.includes('/b:') ? denied : svcadm(machine, args));
    const { status, steps, details } = await applyPlan(simulation.host, await planFor(simulation, 'disable', 'a b c'));
    expect([status, ...steps.map((step) => step.status)]).toEqual(['failed', 'ran', 'failed', 'not-run']);
    expect(details.slice(-3).join(' ')).toMatch(/a:default is disabled.*b:default is online.*c:default is online/);
  });
});
