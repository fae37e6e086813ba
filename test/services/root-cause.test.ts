import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { requireLoaded } from '../../src/host/source.js';
import { nextStepFor, reasonOf } from '../../src/services/advice.js';
import { SERVICE_COMMANDS } from '../../src/services/commands.js';
import { shortName } from '../../src/services/fmri.js';
import { matchServices, resolveService } from '../../src/services/match.js';
import { isTrouble } from '../../src/services/model.js';
import { loadServices } from '../../src/services/queries.js';
import { findRootCauses, traceRootCauses } from '../../src/services/root-cause.js';
import { serviceTree } from '../../src/services/tree.js';
import { replayHost } from '../support/replay.js';
import { needs, OUTAGE } from '../support/services.js';
import { DETAILS, EXPLANATION, LIST, servicesFromOutput } from './samples.js';
import { simulatedHost, site } from './simulated-host.js';

const on = (how: string, ...names: string[]) =>
  needs(how, ...names.map((name) => (name.startsWith('/') ? `file://localhost${name}` : `svc:/site/${name}`)));
const brief = (fmri: string) => shortName(fmri).replace(/^site\/|^file:\/\/localhost/, '');
const load = async (seeds, options = {}) => requireLoaded(await loadServices(simulatedHost(seeds, options).host));
const starting = (name: string) => ({ ...site(name, 'offline'), nextState: 'online' });

async function causesOf(dependencies, others, options = {}) {
  const services = await load([site('app', 'offline', ...dependencies), ...others], options);
  const traces = traceRootCauses(services, resolveService(services, 'app'));
  return traces.map(({ cause, chain }) => `${cause.kind} ${chain.map((link) => brief(link.fmri)).join('>')}`);
}

describe('why a service is down', () => {
  it.each([
    [
      'require_all',
      [on('require_all', 'a', 'b', 'c')],
      [site('a'), site('b', 'disabled'), site('c', 'maintenance')],
      ['maintenance app>c', 'disabled app>b'],
    ],
    ['a degraded dependency will do', [on('require_all', 'a')], [site('a', 'degraded')], ['unexplained app']],
    [
      'require_any with one up',
      [on('require_any', 'a', 'b')],
      [site('a'), site('b', 'maintenance')],
      ['unexplained app'],
    ],
    [
      'require_any with none up',
      [on('require_any', 'a', 'b')],
      [site('a', 'disabled')],
      ['absent-service app>b', 'disabled app>a'],
    ],
    [
      'any instance of a service will do',
      [on('require_all', 'a')],
      [site('a:x'), site('a:y', 'maintenance')],
      ['unexplained app'],
    ],
    [
      'the enabled instance is blamed',
      [on('require_all', 'a')],
      [site('a:x', 'disabled'), site('a:y', 'maintenance')],
      ['maintenance app>a:y'],
    ],
    [
      'optional_all ignores what is broken',
      [on('optional_all', 'a', 'b', 'c')],
      [site('a', 'maintenance'), site('b', 'disabled')],
      ['unexplained app'],
    ],
    [
      'optional_all waits for a start',
      [on('optional_all', 'a')],
      [site('a', 'offline', on('require_all', 'b')), starting('b')],
      ['transition app>a>b'],
    ],
    [
      'optional_all does not wait for what cannot start',
      [on('optional_all', 'a')],
      [
        site('a', 'offline', on('require_all', 'b')),
        site('b', 'offline', on('require_all', 'c')),
        site('c', 'disabled'),
      ],
      ['unexplained app'],
    ],
    ['exclude_all', [on('exclude_all', 'a', 'b', 'c')], [site('a'), site('b', 'maintenance')], ['excluded app>a']],
    ['a missing file', [on('require_all', '/etc/there', '/etc/gone')], [], ['absent-file app>/etc/gone']],
    ['an excluded file', [on('exclude_all', '/etc/there', '/etc/gone')], [], ['excluded app>/etc/there']],
    ['itself', [on('require_all', 'app')], [], ['cycle app']],
  ])('%s', async (_title, dependencies, others, expected) => {
    expect(await causesOf(dependencies, others, { files: ['/etc/there'] })).toEqual(expected);
  });

  it('blames a broken restarter, and not for instances that are not enabled', async () => {
    const managed = (name, enabled) => ({
      ...site(name, 'uninitialized'),
      enabled,
      restarter: 'svc:/site/inetd:default',
    });
    const services = await load([site('inetd', 'maintenance'), managed('gss', true), managed('finger', false)]);
    expect(findRootCauses(services)).toMatchObject([{ kind: 'maintenance', heldUp: ['svc:/site/gss:default'] }]);
  });

  it('shows a cycle, whether or not SMF has put a member in maintenance', async () => {
    for (const state of ['offline', 'maintenance']) {
      const a = { ...site('a', state, on('require_all', 'b')), reason: 'Completes a dependency cycle.' };
      const rest = [site('b', 'offline', on('require_all', 'c')), site('c', 'offline', on('require_all', 'a'))];
      const causes = findRootCauses(await load([a, ...rest, site('z', 'offline', on('require_all', 'b'))]));
      expect(causes.map(({ cycle }) => cycle.map(brief))).toEqual([['a', 'b', 'c', 'a']]);
      expect(causes[0].heldUp.map(brief).sort()).toEqual(['b', 'c', 'z']);
      expect(nextStepFor(causes[0]).advice).toContain('cycle');
    }
  });

  it('makes one problem of an outage, and none of a disabled service that nothing needs', async () => {
    const causes = findRootCauses(await load([...OUTAGE, site('idle', 'disabled')]));
    expect(causes).toMatchObject([
      { fmri: 'svc:/site/db:default', heldUp: ['svc:/site/api:default', 'svc:/site/web:default'] },
    ]);
    expect(reasonOf(causes[0])).toBe('Start method exited with $SMF_EXIT_ERR_FATAL.');
    expect(nextStepFor(causes[0]).action).toEqual({ verb: 'clear', fmri: 'svc:/site/db:default' });
  });

  it('accounts for every service in trouble, in any graph', async () => {
    const name = fc.constantFrom(...'abcdefg', '/etc/gone');
    const grouping = fc.constantFrom('require_all', 'require_any', 'optional_all', 'exclude_all');
    const dependency = fc
      .tuple(grouping, fc.array(name, { minLength: 1, maxLength: 2 }))
      .map(([how, names]) => on(how, ...names));
    const state = fc.constantFrom('offline', 'offline', 'offline', 'online', 'maintenance', 'disabled', 'degraded');
    const graph = fc.array(fc.tuple(state, fc.array(dependency, { maxLength: 2 })), { maxLength: 6 });
    const isAccountedFor = async (rows) => {
      const services = await load(
        rows.map(([one, dependencies], index) => site('abcdef'[index], one, ...dependencies)),
      );
      const mentioned = findRootCauses(services).flatMap(({ fmri, heldUp }) => [fmri, ...heldUp]);
      for (const service of services.services.filter(isTrouble)) {
        expect(mentioned).toContain(service.fmri);
        expect(traceRootCauses(services, service)).not.toEqual([]);
      }
    };
    await fc.assert(fc.asyncProperty(graph, isAccountedFor), { numRuns: 500 });
  });

  it('walks a chain of 20,000 without overflowing the stack', () => {
    const entry = (index) =>
      `fmri svc:/s${index}:x\nstate offline\nrestarter r\ndependency require_all/none svc:/s${index + 1} (absent)\n`;
    const services = servicesFromOutput(
      'svcs-l',
      Array.from({ length: 20_000 }, (_, index) => entry(index)).join('\n'),
    );
    const first = resolveService(services, 's0');
    expect(findRootCauses(services)).toMatchObject([{ fmri: 'svc:/s20000', heldUpCount: 20_000 }]);
    expect(traceRootCauses(services, first)[0].chain).toHaveLength(20_001);
    expect(serviceTree(services, first, 'dependencies').at(-1).depth).toBe(20_000);
  });
});

describe('one saved output alone', () => {
  const summary = (kind, text) =>
    findRootCauses(servicesFromOutput(kind, text)).map(
      ({ kind, fmri, heldUpCount }) => `${kind} ${brief(fmri)} ${heldUpCount}`,
    );

  it('gives the causes that it can show', () => {
    expect(summary('svcs', LIST)).toEqual(['maintenance db:main 0', 'transition api 0']);
    expect(summary('svcs-x', EXPLANATION)).toEqual(['maintenance db:main 2', 'absent-file /etc/api.conf 1']);
    expect(summary('svcs-l', DETAILS)).toEqual(['maintenance db:main 1', 'absent-file /etc/my api.conf 1']);
  });

  it('keeps zones apart', () => {
    const causes = findRootCauses(servicesFromOutput('svcs', 'global online svc:/a:b\nweb1 maintenance svc:/a:b'));
    expect(causes).toMatchObject([{ zone: 'web1', kind: 'maintenance' }]);
  });
});

describe('loadServices', () => {
  const { list, details, explanations } = SERVICE_COMMANDS;
  const broken = { exitCode: 1, stderr: 'svcs: Could not bind to repository server' };

  it('runs three commands, and gives the same object until something changes', async () => {
    const { host, calls, instance } = simulatedHost(Array.from({ length: 300 }, (_, index) => site(`s${index}`)));
    const first = requireLoaded(await loadServices(host));
    expect(calls).toHaveLength(3);
    expect(requireLoaded(await loadServices(host))).toBe(first);
    instance('s7').state = 'maintenance';
    expect(requireLoaded(await loadServices(host)).services[0].fmri).toBe('svc:/site/s7:default');
  });

  it('keeps the states when the details fail, and says so', async () => {
    const host = replayHost([{ ...list, stdout: LIST }, { ...details, ...broken }, explanations]);
    expect(requireLoaded(await loadServices(host))).toMatchObject({
      services: { length: 4 },
      gaps: [{ status: 'failed' }],
    });
  });

  it.each([broken, { stdout: '' }])('is unknown, not empty, when svcs says nothing', async (answer) => {
    const host = replayHost([list, details, explanations].map((command) => ({ ...command, ...answer })));
    expect((await loadServices(host)).status).toBe('failed');
  });

  it('believes the worse of two reports', async () => {
    const answers = [
      { ...list, stdout: 'online - svc:/site/db:main\n' },
      { ...details, stdout: DETAILS },
      explanations,
    ];
    const services = requireLoaded(await loadServices(replayHost(answers)));
    expect(resolveService(services, 'db').state).toBe('maintenance');
  });
});

describe('names', () => {
  const fmris = ['network/smtp:sendmail', 'network/physical:default', 'network/physical:nwam', 'site/mysmtp:default'];
  const services = servicesFromOutput('svcs', fmris.map((fmri) => `online svc:/${fmri}`).join('\n'));

  it.each([
    ...['sendmail', ':sendmail', 'smtp', 'smtp:sendmail', 'network/smtp', 'svc:/network/smtp', '/network/smtp'],
    ...['svc://localhost/network/smtp:sendmail', 'svc:///network/smtp', 'network/s*', '*mail', '*/[r-t]mt?'],
  ])('%s is sendmail', (pattern) => {
    expect(resolveService(services, pattern).fmri).toBe('svc:/network/smtp:sendmail');
  });

  it.each(['mail', 'network', 'network/smt', 'svc:/smtp', 'smt*', '*(', '['])('%s matches nothing', (pattern) => {
    expect(matchServices(services, pattern)).toEqual([]);
  });

  it('lists the matches of an ambiguous name, and refuses an option', () => {
    const help = '  svc:/network/physical:default\n  svc:/network/physical:nwam';
    expect(() => resolveService(services, 'physical')).toThrow(expect.objectContaining({ help }));
    expect(() => resolveService(services, '-s')).toThrow('would act as an option');
  });
});

describe('trees', () => {
  it('open each service once, in either direction', async () => {
    const seeds = [
      site('a', 'online', on('require_all', 'b', 'c')),
      site('b', 'online', on('require_all', 'c')),
      site('c', 'online', on('optional_all', 'a', 'd')),
    ];
    const services = await load(seeds);
    const draw = (direction) =>
      serviceTree(services, resolveService(services, 'a'), direction).map(
        ({ depth, fmri, repeated }) => `${depth}${brief(fmri)}${repeated ? '^' : ''}`,
      );
    expect(draw('dependencies')).toEqual(['1b', '2c^', '1c', '2a^', '2d']);
    expect(draw('dependents')).toEqual(['1c', '2a^', '2b', '3a^']);
  });
});
