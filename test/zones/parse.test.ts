import { describe, expect, it } from 'vitest';
import { parseSvcs } from '../../src/services/parse/svcs.js';
import { parseZoneadmList } from '../../src/zones/parse/zoneadm-list.js';
import { findIn } from '../paste/outputs.js';
import { zoneListing } from '../support/zones.js';

const UUID = '5e1f0000-0000-4000-8000-000000000001';
const APP = 'svc:/site/app:default';

describe('zoneadm list -p', () => {
  it.each([
    ['six fields', `3:web:running:/z/web:${UUID}:native`, { id: 3, brand: 'native', ipType: null }],
    ['eleven fields', `-:web:unavailable:/z/web:${UUID}:solaris:excl:-:::`, { id: null, state: 'unavailable' }],
    ['a colon in the path', `3:web:running:/z/a\\:b:${UUID}:ipkg:excl`, { path: '/z/a:b', uuid: UUID }],
    ['a path that ends in a backslash', `3:web:running:/z/a\\:${UUID}:lx`, { path: '/z/a\\', brand: 'lx' }],
    ['no UUID', '-:7:configured:/z/7::ipkg:shared', { name: '7', uuid: null }],
  ])('reads %s', (_, row, zone) => {
    expect(parseZoneadmList(row)).toMatchObject({ zones: [zone], warnings: [] });
  });

  it('drops no line in silence, and takes no other text', () => {
    const { zones, warnings } = parseZoneadmList(`${zoneListing({ a: { state: 'frozen' } })}2:b:runn`);
    expect(zones.map(({ state }) => state)).toEqual(['running', 'unknown']);
    expect(warnings.map(({ line }) => line)).toEqual([2, 3]);
    expect(() => parseZoneadmList('root:x:0:0:root:/root:/bin/sh')).toThrow('this is not `zoneadm list -p` output');
  });
});

describe('saved svcs -Z output with no heading', () => {
  const rows = [
    { zone: 'global', state: 'online', fmri: APP, desc: 'the app server' },
    { zone: 'web1', state: 'maintenance', fmri: APP, desc: 'the app server' },
    { zone: 'online', state: 'maintenance', fmri: APP, desc: 'the app server' },
    { zone: '2019', state: 'maintenance', fmri: APP, desc: 'the app server' },
  ];
  it.each([
    'zone,state,fmri',
    'state,zone,fmri',
    'state,fmri,zone',
    'zone,fmri,state',
    'fmri,zone,state',
    'fmri,state,zone',
    'state,fmri,zone,desc',
    'state,fmri,desc,zone',
  ])('gives a finding for each zone with -o %s', (columns) => {
    const text = rows.map((row) => columns.replace(/\w+/g, (column) => row[column]).replaceAll(',', '  ')).join('\n');
    const findings = findIn([`${text}\n`]);
    expect(findings.map(({ targets }) => targets.zone).sort()).toEqual(['2019', 'online', 'web1']);
    for (const { nextStep, targets } of findings) expect(nextStep).toContain(`--zone ${targets.zone} service clear`);
  });

  it('takes no description for a zone', () => {
    const zonesIn = (...lines: string[]) => parseSvcs(lines.join('\n')).services.map(({ zone }) => zone);
    expect(zonesIn('online svc:/network/inetd:default inetd')).toEqual([null]);
    expect(zonesIn('online svc:/a:b global zone resources', 'online svc:/c:d clock daemon')).toEqual([null, null]);
    expect(zonesIn(`maintenance ${APP} web1`)).toEqual(['web1']);
  });

  it('does not give the global zone a row that was cut off before its zone', () => {
    const { services, warnings } = parseSvcs(`online ${APP} global\nonline ${APP} web\nmaintenance ${APP}`);
    expect([services.length, warnings.length]).toEqual([2, 1]);
  });
});

describe('saved output of zones', () => {
  it.each(['svcs -z web -a', 'zlogin web svcs -a'])('takes the zone from `%s`', (typed) => {
    const [finding] = findIn([`# ${typed}\nSTATE STIME FMRI\nmaintenance 8:00:00 ${APP}\n`]);
    expect(finding.nextStep).toContain('--zone web service clear');
  });

  it('calls a running zone unknown if svcs -Z has no row for it', () => {
    const listing = zoneListing({ web: {}, db: {}, vm: { brand: 'bhyve' } });
    const findings = findIn([listing, `global online ${APP}\nweb online ${APP}\n`]);
    expect(findings).toMatchObject([{ id: 'zone:db:unknown', severity: 'unknown' }]);
  });

  it("doubts a file dependency, and shows no path into the zone's root", () => {
    const block = (state: string, reason: string) =>
      `${APP} (app)\n  Zone: web\n State: ${state} since Sun Mar  1 08:00:00 2026\nReason: ${reason}\n` +
      '   See: /zones/web/root/var/svc/log/site-app:default.log\nImpact: This service is not running.\n';
    const [file] = findIn([block('offline', 'Dependency file://localhost/etc/app.conf is absent.')]);
    expect(file.title).toContain('/etc/app.conf in zone web may be missing');
    expect(file.details[0]).toContain('zlogin web ls -l /etc/app.conf');
    const [failed] = findIn([block('maintenance', 'Restarting too quickly.')]);
    expect(failed.details).toContain('Log: /var/svc/log/site-app:default.log, inside the zone');
  });
});
