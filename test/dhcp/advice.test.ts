import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../src/dhcp/audit.js';
import { planAddRange, planModify } from '../../src/dhcp/plans/addresses.js';
import { planCreateMacro, planEditMacro, planRenameMacro } from '../../src/dhcp/plans/macros.js';
import { planAddNetwork } from '../../src/dhcp/plans/networks.js';
import { planRelease } from '../../src/dhcp/plans/release.js';
import { planReserve } from '../../src/dhcp/plans/reserve.js';
import { planSetup } from '../../src/dhcp/plans/setup.js';
import { planCreateSymbol, planDeleteSymbol } from '../../src/dhcp/plans/symbols.js';
import { loadDhcp } from '../../src/dhcp/queries.js';
import { packagePath } from '../../src/files/package-path.js';
import { configFromOutputs } from '../../src/health/saved/dhcp-tables.js';
import { requireLoaded } from '../../src/host/source.js';
import { dhcpHost, SMALL_SERVER } from '../support/dhcp.js';
import { dhtadmText } from './support/outputs.js';

const ORIGIN = { kind: 'ssh', destination: 'db1', elevate: 'pfexec' };
const PREFIX = '`solops --host db1 --elevate pfexec dhcp ';
const MAC = '0:1b:fc:92:bc:99';
const SERVER = {
  ...SMALL_SERVER,
  macros: { ...SMALL_SERVER.macros, menu: ':Menu="a":', two: ':Router=10.0.2.1:Router=10.0.2.2:' },
  symbols: { Menu: 'Site,150,ASCII,1,0' },
  tables: { '10.0.2.0': { ...SMALL_SERVER.tables['10.0.2.0'], '10.0.2.50': { flags: 4 } } },
};
const remote = (seed?) => ({ ...dhcpHost(seed), origin: ORIGIN });
const configOf = async (seed?) => requireLoaded(await loadDhcp(remote(seed)));

describe('suggested commands', () => {
  it.each([
    [planAddRange, { range: '10.9.9.9' }, 'add-network NETWORK/PREFIX'],
    [planReserve, [{ ip: '10.0.2.10', mac: MAC }], 'release 10.0.2.10'],
    [planReserve, [{ ip: '10.0.2.50', mac: MAC }], 'unusable --clear 10.0.2.50'],
    [planModify, { addresses: ['10.0.2.10'], client: 'none' }, 'release 10.0.2.10'],
    [planEditMacro, { name: 'menu', unset: ['Menu'] }, 'macro delete menu'],
    [planCreateMacro, { name: 'x', options: ['Zzzzzzzz=1'] }, 'symbol create Zzzzzzzz DEFINITION'],
    [planDeleteSymbol, { name: 'Menu' }, 'macro edit menu --unset Menu'],
    [planSetup, { store: 'SUNWbinfiles' }, 'convert-store SUNWbinfiles'],
  ])('name the host and the elevation in refusal %#', async (planner, input, command) => {
    const config = await configOf(SERVER);
    const help = expect.stringContaining(`${PREFIX}${command}\``);
    expect(() => planner(config, input)).toThrow(expect.objectContaining({ help }));
  });

  it('name them in findings and outcomes', async () => {
    const held = { id: '010800201112B7', lease: 2_100_000_000 };
    const tables = { '10.0.2.0': { '10.0.2.1': held, '10.0.2.9': held }, '10.0.3.0': {} };
    const config = await configOf({ ...SERVER, tables, running: false });
    const helps = auditDhcp(config, { now: new Date(0) }).flatMap(({ help }) => help ?? []);
    expect(helps).toEqual(Array(6).fill(expect.stringContaining(PREFIX)));
    const host = dhcpHost(SERVER);
    const outcome = await host.apply(planAddNetwork(await configOf(SERVER), { network: '192.168.1.0/24' }));
    expect(outcome.message).toContain(`${PREFIX}add-range`);
  });

  it('leave the host to be filled in for saved output', () => {
    const config = configFromOutputs([{ file: 'a', text: dhtadmText({ two: SERVER.macros.two }) }]);
    expect(auditDhcp(config, { now: new Date() })[0].help).toContain('`solops --host HOST dhcp macro edit two ');
  });

  it('are never written by hand, but for the examples in the help', () => {
    const files = ['dhcp', 'cli/dhcp', 'tui/screens/dhcp'].flatMap((folder) =>
      readdirSync(packagePath('src', folder), { recursive: true })
        .filter((name) => name.endsWith('.ts') && !/^command\.ts$|-commands\.ts$/.test(name))
        .map((name) => packagePath('src', folder, name)),
    );
    const code = (file) => readFileSync(file, 'utf8').replace(/\/\*.*?\*\//gs, '');
    expect(files.length).toBeGreaterThan(50);
    expect(files.filter((file) => /solops (?:dhcp|service) /.test(code(file)))).toEqual([]);
  });
});

describe('releasing a reservation', () => {
  const reserved = (last) => ({ id: `01001BFC92BC${last}`, flags: 2 });
  const records = { 10: reserved(10), 11: reserved(11), 20: {}, 21: reserved(21), 22: {}, 23: reserved(23), 90: {} };
  const table = Object.fromEntries(Object.entries(records).map(([last, record]) => [`10.0.2.${last}`, record]));
  const consequences = async (range) =>
    planRelease(await configOf({ ...SERVER, tables: { '10.0.2.0': table } }), { addresses: [range] }).consequences;

  it('says which addresses outside the pool become dynamic, and what to run instead', async () => {
    const [warning, instead] = await consequences('10.0.2.10-90');
    expect(warning).toMatch(/^10.0.2.10-10.0.2.11, 10.0.2.23 are outside the pool, and will become dynamic/);
    expect(instead).toContain(`${PREFIX}remove 10.0.2.10-10.0.2.11 10.0.2.23\``);
  });

  it('says only that it ends when it lies in the pool', async () => {
    expect(await consequences('10.0.2.21')).toEqual([expect.stringContaining('The reservation of client')]);
  });
});

describe('text that the Sun tools would garble', () => {
  it('is garbled by the stand-in', async () => {
    const host = dhcpHost(SERVER);
    host.tool('pntadm', '-A', '10.0.2.7', '-c', 'Büro', '10.0.2.0');
    expect(host.tool('pntadm', '-P', '10.0.2.0').stdout).toContain('B??ro');
  });

  it.each([
    [planAddRange, { range: '10.0.2.200-210', comment: 'Büro' }, 'the comment "Büro" contains "ü" (U+00FC)'],
    [planModify, { addresses: ['10.0.2.10'], comment: 'a\u00a0b' }, 'U+00A0'],
    [planReserve, [{ ip: '10.0.2.7', mac: MAC, comment: '🖨' }], 'U+1F5A8'],
    [planReserve, [{ ip: '10.0.2.7', mac: MAC, comment: 'x'.repeat(49) }], 'keeps only 48'],
    [planCreateMacro, { name: 'büro', options: ['LeaseNeg'] }, 'the macro name "büro"'],
    [planCreateMacro, { name: '#1', options: ['LeaseNeg'] }, 'take it for a comment'],
    [planRenameMacro, { name: 'menu', newName: 'menu\\' }, 'ends with a backslash'],
    [planEditMacro, { name: 'menu', options: ['Menu=é'] }, 'the option "Menu="é""'],
    [planCreateSymbol, { name: 'V', definition: 'Vendor=Café,2,IP,1,1' }, 'the vendor class "Café"'],
  ])('is refused beforehand in case %#', async (planner, input, message) => {
    await expect(dhcpHost(SERVER).change(planner, input)).rejects.toThrow(message);
  });
});
