import { expect, it } from 'vitest';
import { readXml } from '../../../src/manifest/xml/read.js';
import { writeForDtd, writeManifest } from '../../../src/manifest/xml/write.js';
import { bundle, dependency, rulesOf, service } from '../validate/manifests.js';

it.each(['a&b; &amp; &#65; &', 'a\tb\nc\r\nd\r', ' <"\'> ]]> ', ' \n '])('keeps %j as text', (value) => {
  const first = readXml(writeManifest({ name: 'a', attributes: { value }, children: [], text: value })).root;
  const again = readXml(writeManifest(first)).root;
  expect([again.attribute('value'), again.text]).toEqual([value, value]);
  expect(readXml(writeForDtd(first)).root.attribute('value')).toBe(value);
});

it.each(['xmlns="urn:a"', 'xmlns=""', 'xmlns:a="urn:a"', 'a:1="c"', 'a:b="c"', 'xml:space="preserve"', 'a:b:c="d"'])(
  'lets the DTD see %s in a profile',
  async (attribute) => {
    const odd = dependency('svc:/a').replace('<dependency ', `<dependency ${attribute} `);
    expect(await rulesOf(bundle(service(odd), 'profile'))).toEqual(['unknown-attribute']);
  },
);

it.each(['<a:b/>', '<a:b:c/>', '<:a/>', '<xmlns:b/>', '<a:b xmlns:a="urn:a"/>'])(
  'lets the DTD see %s in a profile',
  async (element) => {
    const odd = dependency('svc:/a').replace('</dependency>', `${element}</dependency>`);
    expect(await rulesOf(bundle(service(odd), 'profile'))).toEqual(['unknown-element']);
  },
);
