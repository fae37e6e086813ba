import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { summarisePlan } from '../../../src/host/plan.js';
import { parseSvcprop } from '../../../src/services/parse/svcprop.js';
import {
  planEnvironment,
  planSetProperties,
  planUnsetProperties,
} from '../../../src/services/plans/properties/plan.js';
import { CommandHistory } from '../../../src/tui/data/command-history.js';
import { KEY, MAIN, SHOP, SPARE, shop, shopHost } from './fixtures.js';

const scriptOf = (plan) => plan.steps.find(({ command }) => command.input)?.command.input;

describe('reading', () => {
  it('says where each value comes from, what waits, and what the template says', async () => {
    const { get, svccfg } = await shopHost();
    svccfg(SHOP, 'setprop config/mode = safe\ndelprop config/motd\nsetprop config/new = count: 1');
    expect(await get('config/port', SPARE)).toMatchObject({
      values: ['81'],
      from: 'instance',
      hides: ['80'],
      pending: null,
      description: 'Where it listens.',
    });
    expect(await get('config/mode')).toMatchObject({
      values: ['safe'],
      running: ['fast'],
      from: 'service',
      pending: 'changed',
    });
    expect(await get('config/motd')).toMatchObject({ running: ['hello'], pending: 'deleted' });
    expect(await get('config/new')).toMatchObject({ running: null, pending: 'added' });
    expect(await get('restarter/state')).toMatchObject({ pending: null });
    expect(await get('config/port', SPARE, { service: true })).toMatchObject({ values: ['80'], from: 'service' });
  });

  it("knows that an instance's group of another type hides the service's", async () => {
    const { get, svccfg } = await shopHost();
    svccfg(MAIN, 'addpg config framework\nrefresh');
    expect(await get('config/port')).toBeUndefined();
  });

  it('names the layer on Solaris 11, and finds its templates', async () => {
    const { get, svccfg, become } = await shopHost();
    become('solaris11');
    svccfg(SHOP, 'setprop config/mode = safe');
    expect(await get('config/mode')).toMatchObject({ layer: 'admin' });
    expect(await get('config/port')).toMatchObject({ layer: 'manifest', description: 'Where it listens.' });
  });

  it('does not take a protected value that it may not read for an empty one', async () => {
    const { get, planSet, machine } = await shopHost();
    machine.repository.denied = true;
    expect(await get('vault/pin')).toMatchObject({ unreadable: true });
    await expect(planSet(MAIN, { 'vault/pin': 'x' })).rejects.toThrow('cannot be read');
  });
});

describe('set', () => {
  it("gives the instance a group of the service's type, and its undo leaves no trace", async () => {
    const { planSet, apply, get, edit } = await shopHost();
    const plan = await planSet(MAIN, { 'tuning/a': '5' });
    expect(scriptOf(plan)).toBe('addpg tuning framework\nsetprop tuning/a = count: "5"\n');
    expect(plan.details).toBe('- tuning/a count 1  (from the service)\n+ tuning/a count 5');
    expect(await apply(plan)).toMatchObject({ status: 'done', undo: [`solops service unset ${MAIN} tuning/a`] });
    expect([(await get('tuning/a')).running, (await get('tuning/b')).running]).toEqual([['5'], ['2']]);
    expect((await apply(planUnsetProperties(await edit(), ['tuning/a']))).undo).toEqual([
      `solops service set ${MAIN} tuning/a=5`,
    ]);
    expect((await edit()).instances[0].configuration.instance.groups.has('tuning')).toBe(false);
  });

  it('on the service refreshes each instance, and warns of one that hides the value', async () => {
    const { planSet, apply, get } = await shopHost();
    const plan = await planSet(SHOP, { 'config/port': '90', 'config/mode': 'safe' });
    expect(plan.consequences[0]).toContain(`solops service unset ${SPARE} config/port`);
    expect((await apply(plan)).undo).toEqual([`solops service set ${SHOP} config/port=80 config/mode=fast --service`]);
    const running = async (name, fmri) => (await get(name, fmri)).running[0];
    expect([
      await running('config/port', MAIN),
      await running('config/port', SPARE),
      await running('config/mode', SPARE),
    ]).toEqual(['90', '81', 'safe']);
  });

  it.each([
    [{ 'config/port': 'many' }, undefined, 'many is not a valid count'],
    [{ 'config/port': '70000' }, undefined, 'outside the range'],
    [{ 'config/port': ['1', '2'] }, undefined, 'wants exactly 1'],
    [{ 'config/port': '80' }, 'astring', 'its type is count'],
    [{ 'config/mode': 'loud' }, undefined, 'not a value that the template allows'],
    [{ 'tuning/a': '010' }, undefined, 'not a valid count'],
    [{ 'tuning/a': '-1' }, undefined, 'not a valid count'],
    [{ 'config/motd': 'é'.repeat(2048) }, undefined, 'would cut it'],
    [{ 'config/motd': 'a\0b' }, undefined, 'cannot store'],
    [{ 'config/prot': '1' }, undefined, 'has no property config/prot'],
    [{ 'config/x': '1' }, 'string', 'no type "string"'],
    [{ 'config/a\ndelpg config': '1' }, 'count', 'not the name of a property'],
    [{ 'startd/duration': 'wait' }, undefined, "svc.startd's template allows"],
    [{ 'general/enabled': 'true' }, undefined, 'starts or stops'],
  ])('refuses %j before anything runs', async (values, type, message) => {
    await expect((await shopHost()).planSet(MAIN, values, { type })).rejects.toThrow(message);
  });

  it('takes the type of a new property, and of a new group, from the templates', async () => {
    const plan = await (await shopHost()).planSet(SHOP, { 'config/workers': '4', 'startd/duration': 'child' });
    expect(scriptOf(plan)).toBe(
      'addpg startd framework\nsetprop config/workers = count: "4"\nsetprop startd/duration = astring: "child"\n',
    );
  });

  it('only refreshes when the value waits, and does nothing when it runs already', async () => {
    const { planSet, svccfg } = await shopHost();
    expect((await planSet(SPARE, { 'config/port': '81' })).steps).toEqual([]);
    svccfg(SPARE, 'setprop config/port = 82\nsetprop config/motd = other');
    const plan = await planSet(SPARE, { 'config/port': '82' });
    expect(plan.steps.map(({ command }) => command.argv.join(' '))).toEqual([`svcadm refresh ${SPARE}`]);
    expect(plan.consequences).toContain('The refresh of site/shop:spare also applies earlier edits to config/motd.');
  });

  it('is not done when svccfg exits 0 and stores something else', async () => {
    const { planSet, apply, programs } = await shopHost();
    const real = programs.svccfg;
    programs.svccfg = (machine, args, { readFile }) =>
      real(machine, args, { readFile: () => readFile().replace('café', 'caf') });
    expect(await apply(await planSet(MAIN, { 'config/motd': 'café' }))).toMatchObject({
      status: 'failed',
      message: 'svccfg reported no error, but config/motd is caf.',
    });
  });

  it('does not restart until the refresh has taken', async () => {
    const { planSet, apply, machine, calls } = await shopHost(shop({ enabled: true }));
    machine.repository.stalled = true;
    expect((await apply(await planSet(MAIN, { 'config/port': '90' }, { restart: true }))).status).toBe('unknown');
    expect(calls).not.toContain(`svcadm restart ${MAIN}`);
  });

  it('fails, with the way back, when the service does not come back', async () => {
    const { planSet, apply, instance } = await shopHost(shop({ enabled: true }));
    instance('shop').startFails = 'port 90 is taken';
    expect(await apply(await planSet(MAIN, { 'config/port': '90' }, { restart: true }))).toMatchObject({
      status: 'failed',
      message: `Changed, but ${MAIN} is in maintenance.`,
      undo: [`solops service unset ${MAIN} config/port --restart`],
    });
  });

  it('fails when the refresh method does', async () => {
    const { planSet, apply, instance } = await shopHost(shop({ enabled: true }));
    instance('shop').refreshFails = true;
    expect((await apply(await planSet(MAIN, { 'config/port': '90' }))).message).toContain('refresh method');
  });

  it('undoes only what a failed script had done', async () => {
    const { planSet, apply, programs } = await shopHost();
    const real = programs.svccfg;
    programs.svccfg = (machine, args, { readFile }) =>
      real(machine, args, { readFile: () => readFile().replace('"5"', '"x"') });
    expect(await apply(await planSet(MAIN, { 'config/mode': 'safe', 'tuning/a': '5' }))).toMatchObject({
      status: 'failed',
      details: ['config/mode is now safe, and waits for a refresh.'],
      undo: [`solops service unset ${MAIN} config/mode`],
    });
  });

  it("keeps to Oracle's documented grammar on Solaris 11", async () => {
    const { planSet, apply, become } = await shopHost();
    become('solaris11');
    const plan = await planSet(SHOP, { 'config/motd': [] });
    expect([scriptOf(plan), (await apply(plan)).status]).toEqual(['setprop config/motd =\n', 'done']);
    await expect(planSet(MAIN, { 'config/motd': 'a\nb' })).rejects.toThrow('line break');
  });

  it('brings arbitrary values to the running snapshot exactly, and back again', { timeout: 60_000 }, async () => {
    const { planSet, apply, get, edit } = await shopHost();
    const awkward = fc.constantFrom(...'"\\\n\r\t #()=>\'$`;é日😀'.split(/(?:)/u), '""', '\\\n', '\ndelpg config\n');
    const value = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'grapheme', maxLength: 2 })), maxLength: 12 });
    const running = async () => (await get('config/motd', MAIN, { reveal: true })).running;
    const arrives = async (values: string[]) => {
      const before = await running();
      const { status, saved } = await apply(await planSet(SHOP, { 'config/motd': values }));
      expect([status === 'unchanged' ? 'done' : status, await running()]).toEqual(['done', values]);
      if (saved.length === 0) return;
      await apply(planSetProperties(await edit(SHOP), parseSvcprop(readFileSync(saved[0], 'utf8')).properties));
      expect(await running()).toEqual(before);
      await apply(await planSet(SHOP, { 'config/motd': values }));
    };
    await fc.assert(fc.asyncProperty(fc.array(value, { maxLength: 4 }), arrives), { seed: 12, numRuns: 60 });
    await arrives(['"'.repeat(4095)]);
  });
});

describe('unset', () => {
  it.each([
    [MAIN, 'config/port', 'no property config/port of its own'],
    [SHOP, 'config/port', 'the template requires it'],
    [MAIN, 'config', 'not the name of a property'],
  ])('refuses %s %s', async (fmri, name, message) => {
    const target = await (await shopHost()).edit(fmri);
    expect(() => planUnsetProperties(target, [name])).toThrow(message);
  });

  it('names the type in the undo when nothing else would give it', async () => {
    const { apply, edit } = await shopHost();
    const outcome = await apply(planUnsetProperties(await edit(SHOP), ['tuning/a']));
    expect(outcome.undo).toEqual([`solops service set ${SHOP} tuning/a=1 --type count --service`]);
  });
});

describe('env', () => {
  it("keeps the inherited variables, and leaves the service's list alone", async () => {
    const { apply, edit, get } = await shopHost();
    await apply(planEnvironment(await edit(), { set: { OPTS: '-a "b c"' } }));
    expect(await get('method_context/environment')).toMatchObject({
      running: ['LANG=C', 'OPTS=-a "b c"'],
      hides: ['LANG=C'],
    });
    await apply(planEnvironment(await edit(), { unset: ['LANG', 'OPTS'] }));
    expect((await get('method_context/environment')).running).toEqual([]);
  });

  it("edits the start method's list where there is one, since that replaces the shared one", async () => {
    const { edit, svccfg } = await shopHost();
    svccfg(SHOP, 'setprop start/environment = astring: ("A=1" "B=2")');
    expect(scriptOf(planEnvironment(await edit(), { set: { A: '3' } }))).toBe(
      'addpg start method\nsetprop start/environment = astring: ("A=3" "B=2")\n',
    );
  });

  it.each([
    [{ set: { SMF_X: '1' } }, 'keeps for itself'],
    [{ unset: ['LNAG'] }, 'has no variable LNAG'],
  ])('refuses %j', async (changes, message) => {
    const target = await (await shopHost()).edit();
    expect(() => planEnvironment(target, changes)).toThrow(message);
  });
});

describe('secrets', () => {
  const NEW = 'an0ther-"one"';
  const leaks = (value: unknown) => /k3y-0f|an0ther/.test(JSON.stringify(value));

  it('are shown only when asked for', async () => {
    const { get } = await shopHost();
    expect(await get('vault/pin')).toMatchObject({ values: ['(hidden)'], running: ['(hidden)'], secret: true });
    expect((await get('vault/pin', MAIN, { reveal: true })).values).toEqual([KEY]);
  });

  it('stay out of the plan, the outcome and the log, and are undone from a saved copy', async () => {
    const { host, planSet, apply, get, edit, stateFolder } = await shopHost();
    const plans = [
      await planSet(SHOP, { 'vault/pin': NEW }),
      planEnvironment(await edit(), { set: { DB_PASSWORD: NEW, DB: 'pg://a:an0ther@db/x' } }),
    ];
    const outcomes = [await apply(plans[0]), await apply(plans[1])];
    const log = readFileSync(join(stateFolder, 'changes.jsonl'), 'utf8');
    expect(leaks([plans.map((plan) => summarisePlan(host, plan)), outcomes, log])).toBe(false);
    expect((await get('vault/pin', MAIN, { reveal: true })).running).toEqual([NEW]);
    expect(outcomes[0].undo).toEqual([`solops service set ${SHOP} --from ${outcomes[0].saved[0]} --service`]);
    expect(readFileSync(outcomes[0].saved[0], 'utf8')).toBe(`vault/pin astring ${KEY}\n`);
  });

  it('are masked in the log of a service that prints them and fails', async () => {
    const { planSet, apply, instance } = await shopHost(shop({ enabled: true }));
    instance('shop').startFails = `bad pin ${KEY}`;
    const { details } = await apply(await planSet(MAIN, { 'config/port': '90' }, { restart: true }));
    expect(details).toContain('  bad pin (hidden)');
  });

  it("stay out of a refusal, and out of svccfg's complaint in the outcome and the command log", async () => {
    const history = new CommandHistory(undefined);
    const { planSet, apply, programs } = await shopHost(shop(), {
      onCommand: (command, result) => history.addCommand(command, result),
    });
    await expect(planSet(MAIN, { 'vault/pin': NEW }, { type: 'count' })).rejects.toThrow(
      'vault/pin: the value is not a valid count',
    );
    const real = programs.svccfg;
    programs.svccfg = (machine, args, { readFile }) =>
      real(machine, args, { readFile: () => readFile().replace('astring', 'count') });
    const outcome = await apply(await planSet(MAIN, { 'vault/pin': NEW }));
    expect(outcome.message).toContain('Invalid "count" value "(hidden)"');
    expect(leaks([outcome, history.entries])).toBe(false);
  });
});
