import { describe, expect, it } from 'vitest';
import { findProblems } from '../../src/health/findings.js';
import { resolveService } from '../../src/services/match.js';
import { parseSvcs } from '../../src/services/parse/svcs.js';
import { parseSvcsLong } from '../../src/services/parse/svcs-long.js';
import { planDelete } from '../../src/services/plans/delete.js';
import { planRestart } from '../../src/services/plans/state.js';
import { loadServices } from '../../src/services/queries.js';
import { traceRootCauses } from '../../src/services/root-cause.js';
import { examineServices } from '../../src/services/watch.js';
import { diagnose } from '../../src/services/why.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { needs } from '../support/services.js';
import { servicesFromOutput } from './samples.js';
import { simulatedHost, site } from './simulated-host.js';

const INETD = 'svc:/network/inetd:default';
const NWAM = 'svc:/network/physical:nwam';
const PHYSICAL = 'svc:/network/physical:default';
const GOALS = 'svc:/milestone/goals:default';

const findingsIn = (services, origin?, config = {}) =>
  findProblems({ now: new Date(), services, origin }, { ...DEFAULT_CONFIG, ...config });
const fromText = (kind, text, ...rest) =>
  findingsIn({ status: 'loaded', value: servicesFromOutput(kind, text) }, ...rest);
const fromSeeds = async (seeds) => findingsIn(await loadServices(simulatedHost(seeds).host), { kind: 'local' });
const brief = (findings) => findings.map(({ severity, id }) => `${severity} ${id.replace('service:svc:/', '')}`);

/** A synthetic block of `svcs -xv`. */
function block(fmri, state, reason, { path = [], impacted = [], zone = '', since = 'Sat Mar  7 02:58:31 2026' } = {}) {
  const indented = (fmris) => fmris.map((one) => `        ${one}\n`).join('');
  const pathLines = path.length > 0 ? `  Path: ${fmri}\n${indented(path)}` : '';
  const impact = impacted.length > 0 ? `${impacted.length} dependent services are not running:` : 'None.';
  return `${fmri} (?)\n${zone && `  Zone: ${zone}\n`} State: ${state} since ${since}\nReason: ${reason}\n${pathLines}Impact: ${impact}\n${indented(impacted)}\n`;
}

describe('causes', () => {
  it.each([
    ['is temporarily disabled.', 'warning site/db:default:disabled'],
    ['is not running because a method failed repeatedly.', 'critical site/db:default:maintenance'],
    ['is starting.', 'warning site/db:default:transition'],
    ['is running.', 'warning site/db:default:excluded'],
  ])('follows the path to a service that %s', (summary, expected) => {
    const path = ['svc:/site/api:default', 'svc:/site/db:default'];
    const text = block('svc:/site/web:default', 'offline', `Service ${path[1]} ${summary}`, { path });
    expect(brief(fromText('svcs-x', text))).toEqual([expected]);
    const services = servicesFromOutput('svcs-x', text);
    const [{ chain, cause }] = traceRootCauses(services, resolveService(services, 'web'));
    expect(chain.map(({ fmri }) => fmri)).toEqual(['svc:/site/web:default', ...path]);
    expect(cause.heldUpCount).toBe(2);
  });

  it('makes one cause of a service and its default instance', async () => {
    const waiting = (name, target) => site(name, 'offline', needs('require_all', target));
    const findings = await fromSeeds([waiting('a', 'svc:/site/db'), waiting('b', 'svc:/site/db:default')]);
    expect(findings.map(({ title }) => title)).toEqual(['svc:/site/db is missing, holding up 2 services']);
  });

  it('does not blame a disabled instance beside a broken one', async () => {
    const seeds = [
      { fmri: PHYSICAL, state: 'maintenance' },
      { fmri: NWAM, state: 'disabled' },
      site('web', 'offline', needs('require_all', 'svc:/network/physical')),
    ];
    expect(brief(await fromSeeds(seeds))).toEqual(['critical network/physical:default:maintenance']);
  });

  it('never advises enabling nwam unless the default is known to be disabled', async () => {
    const text = block(NWAM, 'disabled', 'Disabled by an administrator.', { impacted: ['svc:/site/web:default'] });
    expect(fromText('svcs-x', text)[0].nextStep).toMatch(/^Leave it disabled.*why svc:\/network\/physical:default/);
    const both = text + block(PHYSICAL, 'disabled', 'Disabled by an administrator.');
    expect(fromText('svcs-x', both)[0].nextStep).toContain(`enable ${NWAM}`);
  });

  it('blames the dependency of a goal service, and never clears the goal', async () => {
    const goal = { fmri: GOALS, state: 'maintenance', dependencies: [needs('require_all', 'svc:/site/db:default')] };
    expect(brief(await fromSeeds([goal, site('db', 'disabled')]))).toEqual(['critical site/db:default:disabled']);
    const [alone] = fromText('svcs', `maintenance ${GOALS}`);
    expect(alone.severity).toBe('critical');
    expect(alone.nextStep).not.toMatch(/clear/);
  });

  it('takes a later change in saved output as proof that a start is stuck', () => {
    const impacted = ['svc:/milestone/multi-user:default'];
    const stuck = block(PHYSICAL, 'offline', 'Start method is running.', { impacted });
    const later = block('svc:/site/db:default', 'degraded', 'Unknown.', { since: 'Tue Mar 10 09:00:00 2026' });
    expect(fromText('svcs-x', stuck)[0]).toMatchObject({
      severity: 'warning',
      title: expect.stringContaining('since Sat Mar 7'),
    });
    expect(brief(fromText('svcs-x', stuck + later))).toContain('critical network/physical:default:transition');
  });
});

describe('false alarms', () => {
  const gss = { ...site('gss', 'uninitialized'), restarter: INETD };

  it('passes over what a disabled inetd leaves uninitialized, until something needs it', async () => {
    const seeds = [{ fmri: INETD, state: 'disabled' }, gss];
    expect(await fromSeeds(seeds)).toEqual([]);
    expect(fromText('svcs', `disabled ${INETD}\nuninitialized ${gss.fmri}`)).toEqual([]);
    const needed = await fromSeeds([...seeds, site('nfs', 'offline', needs('require_all', gss.fmri))]);
    expect(brief(needed)).toEqual(['warning network/inetd:default:disabled']);
    expect(brief(await fromSeeds([{ fmri: INETD }, gss]))).toEqual(['warning site/gss:default:uninitialized']);
  });

  it('takes an instance with no state for absent, unless none has one', async () => {
    const empty = { ...site('old', '-'), enabled: false };
    expect(await fromSeeds([empty])).toEqual([]);
    const needed = await fromSeeds([empty, site('web', 'offline', needs('require_all', empty.fmri))]);
    expect(brief(needed)).toEqual(['warning site/old:default:absent-service']);
    expect(brief(fromText('svcs', '- - svc:/a:b\nlegacy_run - lrc:/etc/rc2_d/S10x'))).toEqual(['unknown a:b:unknown']);
    expect(brief(fromText('svcs', '? - svc:/a:b\nonline - svc:/c:d'))).toEqual(['unknown a:b:unknown']);
  });

  it('reads an ISO time whose hour is padded with a blank', () => {
    const { services } = parseSvcs('online 2026-03-07T 2:58:31 svc:/a:b\n  2026-03-07T 2:58:32 412 appd');
    expect(services).toMatchObject([{ stime: '2026-03-07T02:58:31', processes: [{ pid: 412 }] }]);
  });

  it('calls a short entry cut off only when it is the last, and shorter than the rest', () => {
    const entry = (name) => `fmri svc:/a:${name}\nenabled false\nstate disabled\nstate_time Sat Mar  7 02:58:31 2026\n`;
    expect(parseSvcsLong(entry('x') + entry('y')).warnings).toEqual([]);
    expect(parseSvcsLong(`${entry('x')}restarter r\n${entry('y')}`).warnings).toHaveLength(1);
    expect(parseSvcsLong(`${entry('x')}fmri svc:/a:y\nenabled true\n`).warnings).toHaveLength(1);
  });
});

describe('suggested commands', () => {
  const origin = { kind: 'ssh', destination: 'db1' };
  const REACHES_HOST = /^(solops --host db1 --elevate sudo |ssh db1 (sudo -n |svcs ))/;
  const commandsIn = (texts) =>
    texts.flatMap((text) => text?.match(/\b(?:solops|ssh db1|svcadm|svccfg|svcs -)\b.*/g) ?? []);

  it('name the host and the elevation, whatever the cause', async () => {
    const seeds = [
      site('a', 'maintenance'),
      site('b', 'degraded'),
      site('c', 'offline', needs('require_all', 'svc:/site/d', 'file://localhost/etc/gone')),
      site('d', 'disabled'),
      site('e', 'offline'),
      { ...site('f', 'offline'), nextState: 'online' },
      { ...site('g'), contractEmpty: true },
      { fmri: GOALS, state: 'maintenance' },
    ];
    const { host, target } = simulatedHost(seeds, {}, { kind: 'replay', origin, elevate: 'sudo' });
    const services = await examineServices(host);
    const findings = findingsIn(services, host.origin, { requiredServices: ['site/d'] });
    const diagnoses = await diagnose(host, services.value);
    const stopped = await target('site/a');
    const refusal = await Promise.resolve(stopped)
      .then(planRestart)
      .catch((error) => error.help);
    const aftermath = await planDelete(await target('site/b')).afterFailure(host, { results: [{}, {}] });
    const texts = [
      ...findings.map((one) => one.nextStep),
      ...diagnoses.map((one) => one.nextStep.command),
      refusal,
      ...aftermath,
    ];
    expect(commandsIn(texts)).toHaveLength(18);
    for (const command of commandsIn(texts)) expect(command).toMatch(REACHES_HOST);
  });

  it.each(['maintenance', 'degraded', 'offline', 'offline*', 'online*'])('go into the zone of what is %s', (state) => {
    const findings = fromText('svcs', `web1 ${state} svc:/site/db:default`, undefined, { requiredServices: ['db'] });
    expect(findings).toHaveLength(1);
    expect(findings[0].nextStep).toMatch(
      /\((?:solops --host HOST --zone web1 service \w+|ssh HOST zlogin web1 svcs -xv) svc:\/site\/db:default\)$/,
    );
  });
});
