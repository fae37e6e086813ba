import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explainClient } from '../../src/dhcp/explain.js';
import { exportDhcp } from '../../src/dhcp/export.js';
import { knownAddresses } from '../../src/dhcp/model.js';
import { optionCatalogue } from '../../src/dhcp/options/catalogue.js';
import { keaAnswer, readKea, wireBytes } from './support/kea-model.js';
import { savedConfig } from './support/outputs.js';
import { CLASSES, randomTables } from './support/random-config.js';

function keyOf({ category, name, code }) {
  if (category === 'Field' || category === 'Internal') return name;
  return `${category === 'Vendor' ? 'vendor' : 'option'} ${code}`;
}

it('gives each client in the Kea export the options that explain shows, but for those listed as not carried over', () => {
  const counts = { compared: 0, excused: 0 };
  const property = fc.property(randomTables, (tables) => {
    const config = savedConfig(tables);
    const catalogue = optionCatalogue(config.dhcptab.value.symbols);
    const { text, notCarriedOver } = exportDhcp(config, 'kea');
    const kea = readKea(text);
    const isListed = ({ name, macro }) => notCarriedOver.some((loss) => loss.option === name && loss.macro === macro);

    for (const { ip, clientId, flags } of config.networks.flatMap(knownAddresses)) {
      if (!keaAnswer(kea, { ip, clientId })) {
        expect(isAccountedFor(ip, clientId, kea, notCarriedOver), `${ip} was dropped silently`).toBe(true);
        continue;
      }
      expect(flags).not.toContain('UNUSABLE');
      for (const vendorClass of [undefined, ...CLASSES]) {
        const [{ options }] = explainClient(config, { client: ip, vendorClass });
        const answer = keaAnswer(kea, { ip, clientId, vendorClass });
        const carried = options.filter((option) => !isListed(option));
        for (const option of options.filter(isListed)) answer.delete(keyOf(option));
        const expected = carried.map((option) => {
          const { type, granularity } = catalogue.get(option.name);
          return [keyOf(option), wireBytes(type, option.value, granularity)];
        });
        expect(Object.fromEntries(answer), `${ip} of class ${vendorClass}`).toEqual(Object.fromEntries(expected));
        counts.compared += carried.length;
        counts.excused += options.length - carried.length;
      }
    }
  });
  fc.assert(property, { numRuns: Number(process.env.DHCP_RUNS ?? 100) });
  // The list of losses must not be what makes this pass.
  expect(counts.compared).toBeGreaterThan(10_000);
  expect(counts.excused).toBeLessThan(counts.compared / 4);
});

/** An address that Kea does not give to its client is listed, or is in a pool while that client is reserved another. */
function isAccountedFor(ip, clientId, kea, losses) {
  const host = Number(ip.split('.')[3]);
  const stem = ip.replace(/\d+$/, '');
  const ranges = losses.filter(({ subject }) => /^\d+\./.test(subject)).flatMap(({ subject }) => subject.split(', '));
  const isInRange = (range) => {
    const [first, last = first] = range.split('-').map((address) => Number(address.split('.')[3]));
    return range.startsWith(stem) && first <= host && host <= last;
  };
  return ranges.some(isInRange) || (clientId !== '00' && keaAnswer(kea, { ip, clientId: '00' }) !== undefined);
}
