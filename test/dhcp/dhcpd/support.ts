import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { auditDhcp } from '../../../src/dhcp/audit.js';
import { LAYOUTS } from '../../../src/dhcp/dhcpd/layouts.js';
import { buildDhcpd } from '../../../src/dhcp/dhcpd/networks.js';
import { parseDhcpdConf } from '../../../src/dhcp/dhcpd/parse/conf.js';
import { parseDhcpdLeases } from '../../../src/dhcp/dhcpd/parse/leases.js';
import { loadDhcpd } from '../../../src/dhcp/dhcpd/queries.js';
import { applyPlan } from '../../../src/host/apply-plan.js';
import { createHost } from '../../../src/host/host.js';
import { LocalRunner } from '../../../src/host/local-runner.js';
import { requireLoaded } from '../../../src/host/source.js';
import { FACTS } from '../../support/replay.js';
import { scratchFolder } from '../../support/scratch.js';

export const NOW = new Date('2026-03-14T03:12:40Z');
export const SECRET = 'c3ludGhldGljIHNlY3JldA==';
export const KEY = `key updates { algorithm hmac-md5; secret "${SECRET}"; };\n`;
export const SUBNET =
  'subnet 10.0.0.0 netmask 255.255.255.0 { option routers 10.0.0.1; range 10.0.0.100 10.0.0.109; }\n';
export const OMNIOS = LAYOUTS[1];

export const mac = (last: number) => `02:00:5e:00:00:${last.toString(16).padStart(2, '0')}`;
export const fixed = (name: string, last: number, address: string) =>
  `host ${name} { hardware ethernet ${mac(last)}; fixed-address ${address}; }\n`;

/** A synthetic record, laid out as dhcpd writes one. */
export function lease(ip: string, state = 'active', ends = '4 2099/01/01 00:00:00') {
  const hardware = mac(Number(ip.split('.')[3]));
  return `lease ${ip} {\n  starts 0 2015/03/01 08:00:00;\n  ends ${ends};\n  binding state ${state};\n  next binding state free;\n  hardware ethernet ${hardware};\n}\n`;
}

export const leases = (network: string, first: number, count: number, state = 'active') =>
  Array.from({ length: count }, (_, index) => lease(`${network}.${first + index}`, state)).join('');

export function configOf(conf: string, leaseText = '') {
  const leaseFile = { status: 'loaded', value: parseDhcpdLeases(leaseText), loadedAt: NOW } as const;
  return buildDhcpd(
    { conf: parseDhcpdConf({ path: 'dhcpd.conf', text: conf }), leaseFile, leaseFileName: 'leases' },
    NOW,
  );
}

export const problemsIn = (conf: string, leaseText = '') =>
  auditDhcp(configOf(conf, leaseText), { now: NOW }).map(({ rule, subject }) => `${rule} ${subject}`);

/**
 * An OmniOS host whose files are real, in a scratch folder that `FOLDER` in a file's text stands for. SMF is simulated:
 * `smf.start` says whether a start works. Unless `realTest` is set, `dhcpd -t` passes without being run.
 */
export function dhcpdHost(files: Record<string, string | Buffer>, { state = 'online', realTest = false } = {}) {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries({ leases: '', ...files })) {
    writeFileSync(path(name), typeof content === 'string' ? content.replaceAll('FOLDER', folder) : content);
  }
  const smf = { state, contract: 70, start: async () => true, onState: () => undefined, refusal: '' };
  const calls: string[] = [];
  const local = new LocalRunner();
  const properties = { config_file: path('dhcpd.conf'), lease_file: path('leases'), listen_ifnames: '""' };

  async function simulated([program, ...args]: readonly string[]) {
    if (program === 'svcprop') return { stdout: `${properties[args[2].replace('config/', '')]}\n` };
    if (program === 'svcs' && args[0] === '-aH') return { stdout: `${smf.state} - ${OMNIOS.fmri}\n` };
    if (program === 'svcs' && args[1] === OMNIOS.fmri) {
      smf.onState();
      return { stdout: `state        ${smf.state}\nnext_state   none\ncontract_id  ${smf.contract}\n` };
    }
    if (program !== 'svcadm') return program === '/bin/sh' && !realTest ? {} : undefined;
    if (smf.refusal) return { exitCode: 1, stderr: smf.refusal };
    // As in SMF, each verb acts on a service in one state only.
    if (smf.state !== { restart: 'online', clear: 'maintenance', enable: 'disabled' }[args[0]]) return {};
    smf.contract += 1;
    smf.state = (await smf.start()) ? 'online' : 'maintenance';
    return {};
  }

  const runner = {
    async run(command, options) {
      calls.push(command.argv.join(' '));
      const answer = await simulated(command.argv);
      if (!answer) return local.run(command, options);
      return { argv: command.argv, ending: 'exited', exitCode: 0, stdout: '', stderr: '', ...answer };
    },
    stream(command, onOutput, options) {
      calls.push(command.argv.join(' '));
      return local.stream(command, onOutput, options);
    },
    now: () => new Date(),
    close: () => local.close(),
  };
  const host = createHost(runner, FACTS, { kind: 'local' });
  const stateFolder = scratchFolder();
  return {
    host,
    smf,
    calls,
    path,
    stateFolder,
    read: (name = 'dhcpd.conf') => readFileSync(path(name), 'latin1'),
    names: () =>
      readdirSync(folder)
        .map((name) => name.replace(/solops-[\w-]+/, 'ID'))
        .sort(),
    config: async () => requireLoaded(await loadDhcpd(host)),
    apply: (plan) => applyPlan(host, plan, { stateFolder }),
  };
}
