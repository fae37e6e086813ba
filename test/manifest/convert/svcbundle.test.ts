import { expect, it } from 'vitest';
import { svcbundleToSpec } from '../../../src/manifest/convert/svcbundle.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { descendants, treeOf } from '../generate/meaning.js';

const convert = (...settings: string[]) =>
  svcbundleToSpec(['service-name=site/a', ...settings].map((setting) => setting.split('=')));

async function summary(...settings: string[]) {
  const { xml, diagnostics } = await generateManifest(convert(...settings).spec);
  expect(diagnostics).toEqual([]);
  const tree = treeOf(xml);
  const names = [
    'service_fmri',
    'exec_method',
    'periodic_method',
    'scheduled_method',
    'instance',
    'propval',
    'value_node',
  ];
  return names.flatMap((name) => descendants(tree, name).map(({ attributes }) => Object.values(attributes).join(' ')));
}

it('makes a transient service by default', async () => {
  expect(await summary('start-method=/a')).toEqual([
    'svc:/milestone/multi-user',
    'method start /a 60',
    'method stop :true 60',
    'method refresh :true 60',
    'default true',
    'duration astring transient',
  ]);
});

it.each([
  [['start-method=/a', 'duration=daemon', 'timeout=5'], ['method stop :kill 5']],
  [
    ['start-method=/a', 'model=wait', 'instance-name=b', 'enabled=false'],
    ['duration astring child', 'b false'],
  ],
  [['start-method=/a', 'instance-property=g:p:uri:http://a/b'], ['p uri http://a/b']],
  [
    ['start-method=/a', 'service-property=g:p:count:1', 'service-property=g:p:count:2'],
    ['1', '2'],
  ],
  [['rc-script=/etc/init.d/a b:2'], ["method stop '/etc/init.d/a b' stop 60", 'svc:/milestone/single-user']],
  [['start-method=/a', 'period=30', 'jitter=5'], ['30 5 /a 0']],
  [['start-method=/a', 'interval=week', 'day=Sunday', 'hour=2'], ['week Sunday 2 /a 0']],
])('takes %j', async (settings, expected) => {
  expect(await summary(...settings)).toEqual(expect.arrayContaining(expected));
});

it('makes a profile with no methods', async () => {
  expect(await summary('bundle-type=profile', 'enabled=false')).toEqual(['default false']);
});

it.each([
  [[], /`start-method` is missing/],
  [['start-metod=/a'], /unknown key `start-metod`/],
  [['start-method=/a', 'model=child', 'duration=child'], /given twice/],
  [['start-method=/a', 'period=5', 'stop-method=/b'], /`stop-method` cannot be used in a periodic service/],
  [['start-method=/a', 'hour=5'], /needs `period` or `interval`/],
  [['start-method=/a', 'model=fast'], /^--svcbundle model: error/],
  [['start-method=/a', 'enabled=maybe'], /^--svcbundle enabled: error/],
  [['start-method=/a', 'instance-property=g:p:text:a'], /^--svcbundle instance-property: error/],
  [['start-method=/a', 'instance-property=g:p:a'], /GROUP:PROPERTY:TYPE:VALUE/],
  [['rc-script=/a:6'], /run level of S, 2 or 3/],
])('refuses %j', (settings, message) => {
  expect(() => convert(...settings)).toThrow(message);
});
