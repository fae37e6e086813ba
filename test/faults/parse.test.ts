import { describe, expect, it } from 'vitest';
import { withLiveLinks } from '../../src/faults/article.js';
import { poolsOfCase } from '../../src/faults/cases.js';
import { parseFmadmConfig } from '../../src/faults/parse/fmadm-config.js';
import { parseFmdump } from '../../src/faults/parse/fmdump.js';
import { caseTime } from '../../src/faults/time.js';
import { parseFmadmFaulty } from '../../src/health/saved/parsers.js';
import { CONFIG, FLAT, HISTORY, OLD_TABLE, SUSPECTS } from './fixtures.js';

const UUID = '11111111-2222-3333-4444-555555555555';

describe('fmadm faulty', () => {
  it('keeps every field of the flat layout', () => {
    const { cases, warnings } = parseFmadmFaulty(FLAT);
    expect(warnings).toEqual([]);
    expect(cases.map(({ time }) => time)).toEqual(['Feb  3 04:05:06', 'Dec 24 2024']);
    expect(cases[0]).toMatchObject({
      uuid: UUID,
      severity: 'Critical',
      injected: true,
      host: 'wren',
      system: { Platform: 'Test-Box', Chassis_id: 'C123' },
      repeats: [{ uuid: '11111111-2222-3333-4444-666666666666', time: 'Feb 04 07:00:00' }],
      suspects: [
        { class: 'fault.io.test.card', certainty: 40, suspectCount: 2 },
        { class: 'fault.io.test.slot', certainty: 20 },
      ],
      affected: [
        { fmri: 'dev:////pci@0,0/card@1', status: 'faulted and taken out of service' },
        { fmri: 'dev:////pci@0,0/card@2', status: 'faulted and taken out of service' },
        { fmri: 'dev:////pci@0,0/card@3', status: 'ok and in service' },
      ],
      frus: [
        { label: 'SLOT (1)', fmri: 'hc://:chassis-id=C123/slot=1', certainty: 40, status: 'faulty' },
        { fmri: 'hc://:chassis-id=C123/board=0', certainty: 20, status: 'acquitted' },
      ],
      serials: ['S-100', 'S-200'],
      action: `Replace it. Run 'fmdump -u ${UUID}' for the details.`,
    });
  });

  it('gives a field of the suspect layout to the heading above it', () => {
    const { cases, warnings } = parseFmadmFaulty(SUSPECTS);
    expect(warnings).toEqual([]);
    expect(cases[0]).toMatchObject({
      status: 'open',
      injected: true,
      host: 'wren',
      system: { Name: 'Test-Box' },
      systemComponent: { Name: 'Test-Node' },
      classes: ['fault.fs.zfs.vdev.io', 'fault.io.test.slot'],
      frus: [
        { fmri: 'zfs://pool=1a/vdev=2b/pool_name=tank/vdev_name=id1,sd@x/a', status: 'faulty', certainty: 50 },
        { label: '/SYS/HDD0', certainty: 30, suspectCount: 2 },
      ],
    });
    expect(cases[0].suspects[1]).toEqual({
      class: 'fault.io.test.slot',
      certainty: 20,
      affects: 'dev:////pci@0,0/card@1',
      status: 'faulted but still in service',
      fru: {
        label: '/SYS/HDD0',
        status: 'not present',
        properties: { Name: 'Test-Disk', Serial_Number: 'D456' },
        chassis: { Name: 'Test-Box', Serial_Number: 'C123' },
      },
      resource: { label: '/SYS/BAY0', status: 'faulted but still in service' },
    });
    expect(poolsOfCase(cases[0])).toEqual(['tank']);
  });

  it('reads the old table', () => {
    expect(parseFmadmFaulty(OLD_TABLE)).toMatchObject({
      warnings: [],
      cases: [
        { uuid: 'cccccccc-2222-3333-4444-555555555555', affected: [{ status: 'faulted' }] },
        { uuid: 'dddddddd-2222-3333-4444-555555555555', affects: ['mem:///unum=Slot A: J1000'] },
      ],
    });
  });

  it('gathers the parts of a case that -f lists under each', () => {
    const block = (slot: number) =>
      `-----\n"S${slot}" (hc:///slot=${slot}) faulty\n${UUID} 1 suspects in this FRU max certainty 50%\n\nDescription : Broken.\n\nAction : Mend.\n\n`;
    expect(parseFmadmFaulty(block(1) + block(2))).toMatchObject({
      warnings: [],
      cases: [{ uuid: UUID, description: 'Broken.', frus: [{ label: 'S1', certainty: 50 }, { label: 'S2' }] }],
    });
  });

  it.each([
    [
      'CRLF, a mark and prompts',
      (text) => `\ufeffroot@wren:~# fmadm faulty\n${text}root@wren:~# `.replaceAll('\n', '\r\n'),
    ],
    ['tabs as spaces', (text) => text.replaceAll('\t', '    ')],
    ['no indentation', (text) => text.replace(/^ +/gm, '')],
    ['more indentation', (text) => text.replace(/^/gm, '    ')],
    ['no blank lines', (text) => text.replace(/\n\n+/g, '\n')],
    ['wrapped FMRIs', (text) => text.replace(/\/card@1|\/slot=1|\/vdev_name/g, '\n        $&')],
  ])('reads the same with %s', (_, alter) => {
    for (const text of [FLAT, SUSPECTS, OLD_TABLE])
      expect(parseFmadmFaulty(alter(text))).toEqual(parseFmadmFaulty(text));
  });

  it('reads a paste with a masked UUID, and one that starts below the summary row', () => {
    const masked = parseFmadmFaulty(SUSPECTS.replace(/bbbbbbbb\S+/, 'xxxx...xxxx'));
    expect(masked).toMatchObject({ warnings: [], cases: [{ uuid: 'xxxx...xxxx', severity: 'Major' }] });
    const headless = parseFmadmFaulty(FLAT.slice(FLAT.indexOf('Host')));
    expect(headless).toMatchObject({ warnings: [{ line: 1 }], cases: [{ host: 'wren' }, { severity: 'Minor' }] });
  });

  it('warns of a line that it does not understand, and goes on', () => {
    const { cases, warnings } = parseFmadmFaulty(FLAT.replace('Host  ', 'what is this\nHost  '));
    expect(cases).toHaveLength(2);
    expect(warnings).toEqual([{ line: 7, text: 'what is this', message: 'line not understood' }]);
  });

  it('does not take an error message for the end of the prose above it', () => {
    const { cases, warnings } = parseFmadmFaulty(`${SUSPECTS}fmadm: failed to get case list from fmd\n`);
    expect(cases[0].action).toBe('Replace it.');
    expect(warnings).toHaveLength(1);
  });

  it.each([
    ['fmadm: failed to connect to fmd: RPC: Program not registered', /an error message/],
    [CONFIG, /looks like `fmadm config`/],
    [FLAT.split('\n').slice(0, 3).join('\n'), /cut off/],
  ])('refuses %j', (text, message) => {
    expect(() => parseFmadmFaulty(text)).toThrow(message);
  });

  it('rebuilds a dead link from the message id', () => {
    const [fault] = parseFmadmFaulty(FLAT).cases;
    expect(withLiveLinks(fault.description, fault)).toContain('https://support.oracle.com/msg/PCIEX-8000-AA for more');
    const [illumos] = parseFmadmFaulty(FLAT.replace('sun.com', 'illumos.org')).cases;
    expect(illumos.article).toBe('https://illumos.org/msg/PCIEX-8000-AA');
  });

  it('puts a time without a year in the past', () => {
    const now = new Date('2026-01-05T00:00:00Z');
    const times = ['Dec 30 10:00:00', 'Jan  2 10:00:00', 'Aug 02 2013', 'de set. 28 00:10:23'];
    expect(times.map((time) => caseTime(time, now)?.toISOString().slice(0, 10))).toEqual([
      '2025-12-30',
      '2026-01-02',
      '2013-08-02',
      undefined,
    ]);
  });
});

describe('fmadm config', () => {
  it('reads a row whose name pushes the columns', () => {
    expect(parseFmadmConfig(CONFIG).modules[1]).toEqual({
      name: 'a-module-with-a-very-long-name',
      version: '0.1',
      status: 'failed',
      description: 'Long Name Agent',
    });
  });

  it('refuses the empty output of a dead fmd', () => {
    expect(() => parseFmadmConfig('')).toThrow(/it is empty/);
  });
});

describe('fmdump', () => {
  it('keeps what -v adds with its event', () => {
    const { events, warnings } = parseFmdump(
      `${HISTORY}  100%  fault.fs.zfs.vdev.io\n\n        Affects: zfs://pool=tank\n`,
    );
    expect(warnings).toEqual([]);
    expect(events.map(({ event }) => event)).toEqual(['Diagnosed', 'Repaired', 'Diagnosed']);
    expect(events[2].details).toEqual(['100% fault.fs.zfs.vdev.io', 'Affects: zfs://pool=tank']);
  });

  it('refuses the error log', () => {
    expect(() => parseFmdump('TIME                 CLASS\nMar 01 10:00:00.0417 ereport.io.test\n')).toThrow(
      /not `fmdump`/,
    );
  });
});

describe('the flat layout as it is pasted', () => {
  const caseWith = (fields: string) => {
    const report = parseFmadmFaulty(
      `TIME EVENT-ID MSG-ID SEVERITY\nMar 14 02:41:07 ${UUID} TEST-8000-01 Major\n${fields}\nAction : Mend it.\n`,
    );
    expect(report.warnings).toEqual([]);
    return report.cases[0];
  };

  it('takes a status off the line of its item', () => {
    const fields = [
      'Affects : mem:///dimm=0 degraded but still in service',
      'Problem in : "MB" (hc:///board=0) faulted but still in service',
      'FRU : "DIMM 0" (hc:///dimm=0) 50% faulty',
    ];
    expect(caseWith(fields.join('\n'))).toMatchObject({
      affects: ['mem:///dimm=0'],
      affected: [{ status: 'degraded but still in service' }],
      problemIn: [{ label: 'MB', fmri: 'hc:///board=0', status: 'faulted but still in service' }],
      frus: [{ label: 'DIMM 0', fmri: 'hc:///dimm=0', certainty: 50, status: 'faulty' }],
    });
  });

  it('reads a certainty after an ILOM serial number', () => {
    expect(caseWith('FRU : /SYS/PS1\n    (Serial Number: 47) 50%').frus).toEqual([
      { label: '/SYS/PS1', certainty: 50, properties: { 'Serial Number': '47' } },
    ]);
  });
});

it('reads the details of fmdump -v without their indentation', () => {
  const { events, warnings } = parseFmdump(
    `${HISTORY}100% fault.fs.zfs.vdev.io\nProblem in: zfs://pool=tank\nFRU: -\n`,
  );
  expect([events.at(-1).details.length, warnings]).toEqual([3, []]);
});
