import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { withoutPaste } from '../../../src/cli/smfgen/pasted.js';
import { packagePath } from '../../../src/files/package-path.js';
import { smfgen } from '../../support/cli.js';
import { PASTED_FORMS } from '../../support/pasted-forms.js';

const MANIFEST = readFileSync(packagePath('manifests', 'hello.xml'), 'utf8');
const UNIT = '[Unit]\nDescription=Shop\n\n[Service]\n# The port is fixed.\nExecStart=/opt/shop/bin/server\n';
const FORMS = [
  'below a prompt',
  'quoted',
  'quoted in a reply',
  'in a mail',
  'in a code fence',
  'in <pre>',
  'in a PuTTY log',
  'in a typescript',
  'from pdsh',
];
const squeezed = (text) =>
  String(text)
    .replace(/<\?xml.*?>/, '')
    .replace(/\s+/g, ' ')
    .trim();

it.each(FORMS)('finds a manifest or a unit pasted %s', (form) => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const found = [MANIFEST, UNIT].map((text) => withoutPaste(Buffer.from(PASTED_FORMS[form](text, 'cat it')), 'it'));
  stderr.mockRestore();
  expect(found.map(squeezed)).toEqual([MANIFEST, UNIT].map(squeezed));
});

it.each([`${MANIFEST}<!-- the end -->\n`, `# /lib/systemd/system/shop.service\n${UNIT}`])(
  'leaves a whole file alone',
  (text) => {
    const bytes = Buffer.from(text);
    expect(withoutPaste(bytes, 'it')).toBe(bytes);
  },
);

it('converts an export in a terminal log, and says what it skipped', async () => {
  const log = `# uname -v\n11.3\n# svccfg export hello\n${MANIFEST}# exit\n`;
  const [clean, pasted] = await Promise.all([MANIFEST, log].map((input) => smfgen(['--from', '-'], { input })));
  expect(pasted).toMatchObject({ exitCode: 0, stdout: clean.stdout });
  expect(pasted.stderr).toContain('<stdin>:1: note: skipped: # uname -v');
});
