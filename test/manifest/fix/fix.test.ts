import { expect, it } from 'vitest';
import { fixManifest } from '../../../src/manifest/fix/fix.js';
import { DOCTYPE, dependency, group, manifest, propval, rulesOf, template } from '../validate/manifests.js';

const fixed = async (xml: string) => Buffer.from((await fixManifest(Buffer.from(xml))).bytes).toString();
const GOOD = manifest({
  before: `  <!-- the network -->\n  ${dependency('svc:/milestone/network')} <!-- all of it -->`,
  after:
    group(propval('on', 'boolean', 'true') + propval('motto', 'astring', '\u201cit\u2019s up\u201d')) +
    template('', '\u201cWeb\u201d'),
});

it.each([
  ['curly quotes everywhere', GOOD.replace(/(=|SYSTEM )"([^"\u201c]*)"/g, '$1\u201d$2\u2033')],
  ['one curly closing quote', GOOD.replace('"site/web"', '"site/web\u201d')],
  ['no-break spaces', GOOD.replace('<service name', '<service\u00a0name').replace('\n  <!--', '\n\u00a0\u00a0<!--')],
  ['a blank line on top', `\n${GOOD}`],
  ['no DOCTYPE', GOOD.replace(`${DOCTYPE}\n`, '')],
  [
    'case and padding',
    GOOD.replace('"require_all"', '" Require_All "').replace('"true"', '"TRUE"').replace('"manifest"', '"Manifest"'),
  ],
  ['order, moving the comments along', GOOD.replace(/( {2}<!-- the.*?it -->\n)(.*":kill".*?\n)/s, '$2$1')],
])('mends %s, and keeps every other byte', async (_, broken) => {
  expect(await rulesOf(broken)).not.toEqual([]);
  expect(await fixed(broken)).toBe(GOOD);
});

it.each([
  ['a valid file', GOOD],
  ['a public id', GOOD.replace('SYSTEM', 'PUBLIC "-//a//b"')],
  ['a misspelling', GOOD.replace('require_all', 'requires_all')],
  ['a file that stays broken', GOOD.replace('"site/web"', '\u201csite/web\u201d').replace('</service>', '')],
  ['other XML', '<project name=\u201ca\u201d/>'],
])('leaves %s alone', async (_, xml) => {
  expect(await fixManifest(Buffer.from(xml))).toMatchObject({ fixes: [], bytes: Buffer.from(xml) });
});

it('escapes a straight quote inside curly ones', async () => {
  expect(await fixed(GOOD.replace('"/opt/web/run"', '\u201crun "a b" c\u201d'))).toContain(
    'exec="run &quot;a b&quot; c"',
  );
});

it.each([
  ['UTF-8 with a mark and CRLF', (xml: string) => Buffer.from(`\uFEFF${xml.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (xml: string) => Buffer.from(`\uFEFF${xml}`, 'utf16le').swap16()],
  ['Latin-1', (xml: string) => Buffer.from(xml.replace('"1.0"', '"1.0" encoding="ISO-8859-1"'), 'latin1')],
])('writes %s back as it was', async (_, encode) => {
  const good = manifest({ after: template('', 'Caf\u00e9') });
  const { bytes } = await fixManifest(encode(good.replace(`${DOCTYPE}\n`, '')));
  expect(bytes).toEqual(encode(good));
});
