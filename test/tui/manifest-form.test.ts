import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { generateManifest } from '../../src/manifest/generate/generate.js';
import { Draft } from '../../src/tui/screens/manifests/draft.js';
import { openFile } from '../../src/tui/screens/manifests/open-file.js';
import { specOf, valuesOf } from '../../src/tui/screens/manifests/spec-fields.js';
import { joinWords, splitWords } from '../../src/tui/screens/manifests/words.js';
import { plainText } from '../../src/tui/widgets/styled.js';
import { demoDashboard } from '../support/dashboard.js';
import { scratchFolder } from '../support/scratch.js';

const edit = (spec, edits) => specOf(spec, { ...valuesOf(spec), ...edits });

describe('the form and the spec', () => {
  it('turns every field into its key', async () => {
    const spec = edit(
      {},
      {
        ...{
          name: 'site/web',
          start: '/opt/web/run',
          model: 'contract',
          refresh: ':kill -HUP',
          timeout: '30',
          enabled: 'false',
        },
        ...{
          require_all: 'network/physical@restart /etc/web.conf',
          require_any: 'site/a site/b',
          exclude_all: 'site/old:default',
        },
        ...{ user: 'web', privileges: 'basic, net_privaddr', environment: "A='b c' D=", instances: 'blue green' },
        ...{
          properties: 'config/port=80 config/addr:net_address=10.0.0.1',
          ignore_error: 'core,signal',
          manpages: 'web(8)',
        },
      },
    );
    expect(spec).toEqual({
      ...{
        name: 'site/web',
        start: '/opt/web/run',
        model: 'contract',
        refresh: ':kill -HUP',
        timeout: 30,
        enabled: false,
      },
      dependencies: {
        'multi-user': 'svc:/milestone/multi-user:default',
        'dep-physical': { fmri: 'network/physical', restart_on: 'restart' },
        'dep-web_conf': '/etc/web.conf',
        'dep-a': { fmri: ['site/a', 'site/b'], grouping: 'require_any' },
        'dep-old': { fmri: 'site/old:default', grouping: 'exclude_all' },
      },
      ...{
        user: 'web',
        privileges: ['basic', 'net_privaddr'],
        environment: ['A=b c', 'D='],
        instances: { blue: {}, green: {} },
      },
      properties: { 'config/port': 80, 'config/addr': { type: 'net_address', value: '10.0.0.1' } },
      ...{ ignore_error: 'core,signal', manpages: ['web(8)'] },
    });
    expect((await generateManifest(spec)).diagnostics).toEqual([]);
  });

  it('keeps the default dependency until its own field drops it', () => {
    const short = { name: 'site/web', start: '/opt/web/run' };
    const multiUser = { 'multi-user': 'svc:/milestone/multi-user:default' };
    const db = { 'dep-db': 'site/db' };
    expect(edit(short, { require_all: 'site/db' }).dependencies).toEqual({ ...multiUser, ...db });
    expect(edit(short, { optional_all: 'site/db' }).dependencies).toMatchObject(multiUser);
    expect(edit(short, { require_all: 'site/db', multi_user: 'no' }).dependencies).toEqual(db);
    expect(edit(short, { multi_user: 'no' }).dependencies).toEqual({});
    expect(edit({ ...short, dependencies: { ...multiUser, ...db } }, { require_all: '' })).toEqual(short);

    const without = { ...short, dependencies: db };
    expect(valuesOf(without).multi_user).toBe('no');
    expect(edit(without, { require_all: '' }).dependencies).toEqual({});
    expect(edit(without, { multi_user: 'yes' }).dependencies).toEqual({ ...multiUser, ...db });
    expect(edit({ ...short, kind: 'profile' }, { require_all: 'site/db' }).dependencies).toEqual(db);
  });

  it('keeps all that the form does not show when a field is edited', () => {
    const spec = {
      stop: { exec: ':kill', timeout: 5 },
      dependencies: {
        net: { fmri: 'svc:/network/physical', restart_on: 'error', stability: 'Stable' },
        old: 'site/old',
      },
      instances: { blue: { user: 'blue' } },
      properties: { 'config/hosts': ['a', 'b'] },
      notifications: [{ events: 'to-maintenance' }],
    };
    const edits = {
      stop: ':kill -9',
      require_all: 'svc:/network/physical@error site/db',
      instances: 'blue green',
      properties: 'config/hosts=a,b config/on=true',
    };
    expect(edit(spec, edits)).toEqual({
      stop: { exec: ':kill -9', timeout: 5 },
      dependencies: { net: spec.dependencies.net, 'dep-db': 'site/db' },
      instances: { blue: { user: 'blue' }, green: {} },
      properties: { 'config/hosts': ['a', 'b'], 'config/on': true },
      notifications: spec.notifications,
    });
  });

  it('opens each example, as a spec and as a manifest, without changing it', async () => {
    const files = readdirSync(packagePath('manifests')).filter((file) => /\.(xml|yaml)$/.test(file));
    expect(files.length).toBeGreaterThan(10);
    for (const file of files) {
      const opened = await openFile(packagePath('manifests', file));
      expect(new Draft(opened).spec).toEqual(opened.spec);
    }
  });

  it('reads back the words that it shows', () => {
    const word = fc.string({ unit: fc.constantFrom(...`a= '"\\`), minLength: 1 });
    fc.assert(
      fc.property(fc.array(word), (words) => {
        expect(splitWords(joinWords(words))).toEqual(words);
      }),
    );
  });
});

describe('the Manifests screen', () => {
  it('edits an opened spec, keeps its comments, and asks before replacing the file', async () => {
    const path = join(scratchFolder({ 'web.yaml': '# Ours.\nname: site/web\nstart: /opt/web/run\n' }), 'web.yaml');
    const { send, sees } = await demoDashboard();
    send('6');
    await sees('New manifest');
    send(`o${path}\r`);
    await sees('> Service       site/web');
    send('j\r --fast\x1b');
    send('S\r');
    await sees(/exists.*> keep/s);
    send('\r');
    expect(readFileSync(path, 'utf8')).not.toContain('--fast');
    send('S\rreplace\r');
    await sees('Saved');
    expect(readFileSync(path, 'utf8')).toBe('# Ours.\nname: site/web\nstart: /opt/web/run --fast\n');
  });

  it('saves no manifest with errors, and asks before quitting loses the form', async () => {
    const { send, sees, terminal } = await demoDashboard();
    send('6');
    await sees('New manifest');
    send('\rsite/web\x13');
    await sees(/The manifest has errors.*start/s);
    send('\r\x1b');
    send('q');
    await sees('The manifest in the form is not saved');
    send('\r');
    await sees('site/web');
    expect(terminal.isTaken).toBe(true);
  });
});

describe('help in the form', () => {
  async function atDependencies() {
    const dashboard = await demoDashboard();
    dashboard.send('6');
    await dashboard.sees('New manifest');
    dashboard.send(`\r${'\t'.repeat(8)}`);
    return dashboard;
  }

  it("completes the host's service names with Tab, and then lets Tab move on", async () => {
    const { send, terminal } = await atDependencies();
    send('postg');
    expect(terminal.text).toContain('Tab: svc:/site/postgres:default');
    send('\t network/physical:\t');
    expect(terminal.text).toMatch(/postgres:default svc:\/network\/physical:default.*physical:upgrade \(2 of 2\)/s);
    send('\t');
    expect(terminal.text).toMatch(/> Needs all .*postgres:default svc:\/network\/physical:upgrade/);
    send('\rredis\t\t');
    expect(terminal.text).toMatch(/Needs one of +svc:\/site\/redis:default .*> Waits for/s);
  });

  it.each(['site/web', 'svc:/network/physical', '/site', 'site/not-here'])('leaves %s as it is typed', async (word) => {
    const { send, terminal } = await atDependencies();
    send(`${word}\t`);
    expect(terminal.text).toMatch(new RegExp(`Needs all +${word} .*> Needs one of`, 's'));
  });

  it('says what each default is, as the generator has it', async () => {
    const shown = (spec) => new Draft({ spec }).form.draw({ width: 80, height: 40 }).map(plainText).join('\n');
    const spec = { name: 'site/a', start: '/bin/a' };
    expect(shown(spec)).toMatch(
      /Model +default \(child\).*Stop +\(:kill\).*\(60 seconds\).*Enabled +default \(true\)/s,
    );
    expect((await generateManifest(spec)).xml).toMatch(/enabled="true".*timeout_seconds="60".*exec=":kill".*"child"/s);
    expect(shown(spec)).not.toMatch(/ default *$/m);
    expect(shown({ ...spec, model: 'transient' })).toMatch(/Stop +\(:true\)/);
  });
});
