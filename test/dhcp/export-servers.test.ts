import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportDhcp } from '../../src/dhcp/export.js';
import { STANDARD_OPTIONS } from '../../src/dhcp/options/standard.js';
import { loadDhcp } from '../../src/dhcp/queries.js';
import { configFromOutputs } from '../../src/health/saved/dhcp-tables.js';
import { openHost } from '../../src/open-host.js';
import { findProgram } from '../support/find-program.js';
import { CORPUS, describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';
import { savedConfig } from './support/outputs.js';
import { randomTables } from './support/random-config.js';

// With -t, each server only reads the file.
const JUDGES = { isc: ['dhcpd', '-t', '-cf'], kea: ['kea-dhcp4', '-t'] };
const SAMPLES = { ASCII: '"a: b"', IP: '10.0.0.1 10.0.0.2', OCTET: '0120212223' };

for (const [format, [program, ...args]] of Object.entries(JUDGES)) {
  const judge = (text) => {
    const file = join(scratchFolder({ 'exported.conf': text }), 'exported.conf');
    return execa(findProgram(program), [...args, file], { reject: false, all: true });
  };
  const expectAccepted = async (config) => {
    const { exitCode, all } = await judge(exportDhcp(config, format).text);
    expect(exitCode, all).toBe(0);
  };

  describeNeeding({ programs: [program] }, `${program} -t`, () => {
    it('accepts the demo, and refuses it once a range is outside its subnet', async () => {
      const config = (await loadDhcp(await openHost({ kind: 'demo' }, {}))).value;
      await expectAccepted(config);
      expect((await judge(exportDhcp(config, format).text.replaceAll('10.20.8.199', '10.99.8.199'))).exitCode).toBe(1);
    });

    it('accepts every standard option', async () => {
      const entries = STANDARD_OPTIONS.slice(1).map(([name, , type, , maximum]) => {
        const sample = SAMPLES[type] ?? '1';
        return `${name}=${maximum === 1 ? sample.split(' ')[0] : sample}`;
      });
      const config = savedConfig({ macros: { '10.0.0.0': `:Subnet=255.255.255.0:${entries.join(':')}:` } });
      expect(exportDhcp(config, format).notCarriedOver.flatMap(({ option }) => option ?? [])).toEqual(['FQDN']);
      await expectAccepted(config);
    });

    it('accepts random configurations', async () => {
      const property = fc.asyncProperty(randomTables, (tables) => expectAccepted(savedConfig(tables)));
      await fc.assert(property, { numRuns: Number(process.env.DHCP_RUNS ?? 30), endOnFailure: true });
    });
  });

  describeNeeding({ programs: [program], corpus: true }, `${program} -t on the corpus`, () => {
    const outputs = (kind) =>
      readdirSync(join(CORPUS, 'output', kind))
        .filter((file) => file.endsWith('.txt'))
        .map((file) => ({ file, text: readFileSync(join(CORPUS, 'output', kind, file), 'utf8') }));

    it.each(outputs('dhtadm'))('accepts $file, alone and with every address table', async (dhcptab) => {
      await expectAccepted(configFromOutputs([dhcptab]));
      await expectAccepted(configFromOutputs([dhcptab, ...outputs('pntadm')]));
    });
  });
}
