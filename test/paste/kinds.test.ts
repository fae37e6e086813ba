import { describe, expect, it } from 'vitest';
import { parseFmadmFaulty, parseSvcs } from '../../src/health/saved/parsers.js';
import { detectKind } from '../../src/health/saved/read-outputs.js';

describe('the kind of output', () => {
  it.each([
    ['fmadm-faulty', 'TIME            EVENT-ID                              MSG-ID         SEVERITY'],
    ['fmadm-config', 'MODULE                   VERSION STATUS  DESCRIPTION'],
    ['fmdump', 'TIME                 UUID                                 SUNW-MSG-ID EVENT'],
    ['svcs', 'online         Mar_14   svc:/site/db:default'],
    ['svcs-x', 'svc:/site/db:default (A database)'],
    ['svcs-l', 'fmri         svc:/site/db:default'],
    ['zpool-status', '  pool: tank'],
    ['zpool-list', 'tank\t4G\t3G\t1G\t75%\tONLINE\t-'],
    ['zpool-list', 'tank\t-\t-\t-\t-\t-\t-\t-\t-\tFAULTED\t-'],
    ['zpool-list', 'tank\tDEGRADED'],
    ['zpool-list', 'NAME   USED  AVAIL  HEALTH'],
    ['zpool-iostat', 'tank\t1\t2\t3\t4\t5\t6'],
    ['dhtadm', 'Locale  Macro  :UTCoffst=0:'],
    ['pntadm', 'Client ID  Flags  Client IP  Server IP'],
    ['pntadm-list', '10.0.2.0'],
  ])('is %s for %j', (kind, line) => expect(detectKind(`host# whatever\n\n${line}\n`)).toBe(kind));

  it('is not taken from zfs list', () => {
    expect(detectKind('NAME   USED  AVAIL  REFER  MOUNTPOINT\ntank  1G  2G  1G  /tank\n')).toBeUndefined();
  });

  it.each([
    ['fmadm faulty', 'fmadm-faulty'],
    ['pfexec /usr/sbin/fmadm faulty -v', 'fmadm-faulty'],
    ['svcs -xv', 'svcs-x'],
    ['pntadm -L', 'pntadm-list'],
    ['ls', undefined],
  ])('comes from the prompt when `%s` printed nothing', (command, kind) => {
    expect(detectKind(`# ${command}\n# `)).toBe(kind);
  });

  it('comes from the prompt when any zpool command could have printed it', () => {
    expect(detectKind('# zpool list\nno pools available\n')).toBe('zpool-list');
    expect(detectKind('no pools available\n')).toBe('zpool-status');
  });

  it('is not taken from the prompt when the output is an error', () => {
    expect(detectKind('# fmadm faulty\nfmadm: failed to connect to fmd\n')).toBeUndefined();
  });
});

describe('the wrong kind', () => {
  it('is named, with its line', () => {
    expect(() => parseSvcs('\n  pool: tank')).toThrow(
      'line 2: this is not `svcs` output: it looks like `zpool status` output',
    );
  });

  it("is noticed in another command's empty output, which must not read as no faults", () => {
    expect(() => parseFmadmFaulty('# svcs -x\n# ')).toThrow('it looks like `svcs -x` output');
    expect(parseFmadmFaulty('# fmadm faulty\n# ').cases).toEqual([]);
  });

  it.each([
    ['', 'it is empty'],
    ['<a/>', 'XML'],
    ['{"a":1}', 'JSON'],
    ['svcs: no match', 'an error message'],
    ['x'.repeat(500), `"${'x'.repeat(77)}..."`],
  ])('is described when unknown', (text, words) => expect(() => parseSvcs(text)).toThrow(words));
});
