import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { resourceName } from '../../src/faults/resource-name.js';
import { ChangeLog } from '../../src/host/change-log.js';
import { mapSource, requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';
import { zoneSummary } from '../../src/tui/screens/zone-summary.js';
import { loadZones } from '../../src/zones/queries.js';
import { scratchFolder } from '../support/scratch.js';
import { LARGE, watchedDemo } from './watched-demo.js';

const problemsIn = (text: string) => text.match(/│ [> ] (?:critical|warning|unknown) /g)?.length;

describe('the Overview at 80x24', () => {
  it('lists every problem, with the host and the next step, and starts no graph', async () => {
    const { terminal, data, count } = await watchedDemo();
    expect(problemsIn(terminal.text)).toBe(data.findings.length);
    expect(terminal.text).toMatch(/Services +1 maintenance.*─ Pool tank ─.*Next: /s);
    expect(count(/^zpool iostat/)).toBe(0);
  });

  it('gives up the summary of the host for more problems', async () => {
    const sixFail = (stdout: string) =>
      stdout
        .split('\n')
        .map((line, row) => (row <= 6 ? line.replace('active', 'failed') : line))
        .join('\n');
    const { terminal, data } = await watchedDemo({ altered: [[/^fmadm config/, sixFail]] });
    expect(data.findings.length).toBeGreaterThan(10);
    expect(problemsIn(terminal.text)).toBe(data.findings.length);
  });

  it('has words for titles', async () => {
    const { terminal, data, send } = await watchedDemo();
    for (const { id } of data.findings) {
      const titles = terminal.text.match(/^┌.*/gm);
      expect(titles.at(-1)).toMatch(/^┌─ (Pool|Service|DHCP) /);
      expect(titles.join()).not.toContain(id);
      send('j');
    }
  });
});

describe('the Overview at 160x50', () => {
  it('has graphs and recent changes, which a change joins', async () => {
    const { sees, goTo } = await watchedDemo({ size: LARGE });
    await sees(/Pool I\/O.*Recent changes.*tank +read +[\d.]+MB\/s/s);
    await sees(/14m +svc:\/site\/postgres:default +maintenance/);
    await goTo('2', 'IN STATE');
    await goTo('c', 'Go ahead?');
    await goTo('y', 'is online');
    await goTo('\r1', /\ds +Clear svc:\/site\/postgres:default +done/);
  });

  it('lists the zones, the worst first', async () => {
    const { sees } = await watchedDemo({ size: LARGE, demoHost: 'illumos' });
    await sees(/─ Zones .*\n.*ZONE .*\n│ shop .*1 maintenance/);
    await sees(/svc:\/site\/catalogue:default in zone shop +maintenance/);
  });

  it('does not pass a zone that was only partly read for a healthy one', async () => {
    const demo = await openHost({ kind: 'demo', demoHost: 'illumos' });
    const zone = requireLoaded(await loadZones(demo)).zones.find(({ name }) => name === 'www2');
    const partly = { ...zone, services: mapSource(zone.services, (read) => ({ ...read, warnings: [{ line: 1 }] })) };
    expect([zone, partly].map(zoneSummary)).toEqual(['15 online', 'unknown: 15 online']);
  });

  it("has a live host's changes from the change log, and no other host's", async () => {
    vi.stubEnv('XDG_STATE_HOME', scratchFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    const log = (name, title) => new ChangeLog({ name }, { title }).end({ status: 'failed' });
    log('root@tern', 'Restart ours');
    log('eastern', 'Restart theirs');
    const { sees, terminal } = await watchedDemo({ size: LARGE, kind: 'local' });
    await sees(/Restart ours +failed/);
    expect(terminal.text).not.toContain('theirs');
  });
});

describe('screens that are not shown', () => {
  it('stop reading the fault history and the I/O', async () => {
    const { send, goTo, count, data } = await watchedDemo();
    await goTo('4', 'live');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    await goTo('3', '[Cases]');
    await goTo('\t\t', 'Diagnosed');
    send('1');
    await vi.advanceTimersByTimeAsync(70_000);
    expect(count(/^fmdump$/)).toBe(1);
    expect(data.io.pools.size).toBe(0);
  });
});

it('lists a faulted disk first, and says what is wrong with the next', async () => {
  const { goTo } = await watchedDemo({ size: LARGE });
  await goTo('4', '[Pools]');
  await goTo('\t', /> c0t5000C500A1B2C3D4d0 +tank +FAULTED.*\n.*backup .*3 checksum errors/);
});

describe('faults in words', () => {
  it('have one spelling of a severity, and name the disk in a plan', async () => {
    const { goTo, terminal } = await watchedDemo();
    await goTo('3', /major .*ZFS-8000-FD.*major .*SMF-8000-YX.*Description.*Impact/s);
    expect(terminal.text).not.toContain('Major');
    await goTo('r', /Mark disk c0t5000C500A1B2C3D4d0 as repaired.*\$ fmadm repaired/s);
  });

  it.each([
    ['zfs://pool=tank', 'pool tank'],
    ['zfs://pool=tank/vdev=1a', 'vdev 1a of pool tank'],
    ['zfs://pool=2b/vdev=1a/pool_name=tank/vdev_name=id1,sd@n5000/a', 'vdev 1a of pool tank'],
    ['zfs://pool=2b/vdev=1a/pool_name=tank/vdev_name=/dev/dsk/c1t0d0s0', 'device /dev/dsk/c1t0d0s0 of pool tank'],
    ['svc:///site/db:default', 'svc:/site/db:default'],
    ['cpu:///cpuid=1', 'cpu:///cpuid=1'],
  ])('call %s "%s"', (fmri, name) => expect(resourceName(fmri)).toBe(name));
});
