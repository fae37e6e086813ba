import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { readExpandedXml, readXml } from '../../../src/manifest/xml/read.js';
import { scratchFolder } from '../../support/scratch.js';
import { bundle, INSTANCE, include, METHODS, rulesOf, service } from '../validate/manifests.js';

describe('the tree', () => {
  it('has positions, and text and attributes as XML defines them', () => {
    const { root } = readXml(
      '<!DOCTYPE a [<!ENTITY e "x&amp;y">]>\r\n<a>\r\n  <b c="1\r\n2&#10;&e;">t&lt;<![CDATA[&]]>&e;<!-- n --></b></a>',
    );
    expect(root.child('b')).toMatchObject({ line: 3, column: 3, text: 't<&x&y' });
    expect(root.child('b')?.attribute('c')).toBe('1 2\nx&y');
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from('\uFEFF<a b="\u00e9"/>')],
    [
      'UTF-16 that still declares UTF-8',
      Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-8"?><a b="\u00e9"/>', 'utf16le'),
    ],
    ['declared Latin-1', Buffer.from('<?xml version="1.0" encoding="iso-8859-1"?><a b="\u00e9"/>', 'latin1')],
  ])('is the same from %s', (_, bytes) => {
    expect(readXml(bytes).root.attribute('b')).toBe('\u00e9');
  });

  it.each([
    [Buffer.from('<a>\n\u00e9</a>', 'latin1'), 'f:2:1: this is not UTF-8'],
    [Buffer.from('<?xml version="1.0" encoding="UTF-16"?><a/>'), 'declares the encoding UTF-16'],
    ['', 'f:1:1: there is no XML element'],
    ['$ cat f\n<a/>', 'f:1:1: this text is not XML'],
    ['<a>\n<b>\n</a>', 'f:3:1: `</a>` does not match `<b>`, which is open since line 2'],
    ['<a>\n<b>', 'f:2:1: the file ends before `<b>` is closed'],
    ['<a b=c/>', 'f:1:6: the value of `b` needs quotes'],
    ['<a b="x < y"/>', 'f:1:9: a value may not contain `<`'],
    ['<a b="&#0;"/>', 'not a character that XML allows'],
    ['<a/><a/>', 'f:1:5: there is more after'],
  ])('is refused with a place and a cause (%#)', (source, message) => {
    expect(() => readXml(source, { path: 'f' })).toThrow(message);
  });

  it('never takes in an external entity', () => {
    const secret = join(scratchFolder({ secret: 'hidden' }), 'secret');
    expect(() => readXml(`<!DOCTYPE a [<!ENTITY e SYSTEM "${secret}">]><a>&e;</a>`)).toThrow('external entity');
  });
});

describe('XInclude', () => {
  const WEB = service(INSTANCE + METHODS);
  const top = scratchFolder({
    'outside.xml': WEB,
    'own/web.xml': WEB,
    'own/via.xml': include('web.xml'),
    'own/bad.xml': WEB.replace('60', 'soon'),
    'own/loop.xml': bundle(include('loop.xml')),
    'own/parts/web.xml': WEB,
  });
  symlinkSync('../outside.xml', join(top, 'own/link.xml'));
  const path = join(top, 'own/main.xml');
  const check = (content: string, options = {}) => validateManifest(bundle(content), { path, ...options });

  it('is expanded, through several files', async () => {
    expect(readExpandedXml(bundle(include('via.xml')), { path }).root.children).toMatchObject([{ name: 'service' }]);
    expect((await check(include('via.xml'))).diagnostics).toEqual([]);
  });

  it('puts a diagnostic in the file that has the fault', async () => {
    expect((await check(include('bad.xml'))).diagnostics).toMatchObject([{ file: join(top, 'own/bad.xml'), line: 2 }]);
  });

  it('uses the fallback for a missing file', async () => {
    expect(await rulesOf(bundle(include('none.xml', `<xi:fallback>${WEB}</xi:fallback>`)), { path })).toEqual([]);
  });

  it.each([
    ['none.xml', 'no such file'],
    ['loop.xml', 'makes a loop'],
    ['parts/web.xml', 'xml:base'],
    ['../outside.xml', 'outside'],
    ['%2e%2e/outside.xml', 'outside'],
    [`file://${top}/outside.xml`, 'outside'],
    ['link.xml', 'outside'],
    ['unknown-scheme://example.invalid/web.xml', 'never fetched'],
  ])('refuses %s', async (href, words) => {
    expect((await check(include(href))).diagnostics).toMatchObject([
      { rule: 'xinclude', message: expect.stringContaining(words) },
    ]);
  });

  it('reads outside only when told to', async () => {
    expect((await check(include('link.xml'), { includeRoots: [top] })).diagnostics).toEqual([]);
    expect(await rulesOf(bundle(include('../outside.xml'), 'profile'), { path })).toEqual(['include-skipped']);
  });
});
