import { expect, it } from 'vitest';
import { readBundle } from '../../../src/manifest/model/read-bundle.js';
import { definitionLines } from '../../../src/manifest/model/service-lines.js';
import { readXml } from '../../../src/manifest/xml/read.js';
import { bundle, dependent, group, INSTANCE, method, propval, service } from '../validate/manifests.js';

const linesOf = (content: string) =>
  readBundle(readXml(bundle(service(content))).root).services.flatMap(definitionLines);

it('lists what import stores, sorted', () => {
  expect(linesOf(INSTANCE + dependent('svc:/a') + method('start', 'run it'))).toEqual([
    'start method',
    'start/exec astring "run it"',
    'start/timeout_seconds count 60',
    'start/type astring method',
    'dependents/wanted fmri svc:/a',
    'dependents/wanted/grouping astring require_all',
    'dependents/wanted/restart_on astring none',
    ':default instance',
    ':default general framework',
    ':default general/enabled boolean false',
  ]);
});

it('gives the same lines for two spellings of one service', () => {
  const written = `${INSTANCE}<method_context/>${group(propval('b', 'count', '-1') + propval('a', 'time', '1.50'))}`;
  const exported = [
    '<method_context project=":default"/>',
    group(propval('file', 'astring', '/lib/svc/manifest/site/web.xml'), 'manifestfiles', 'framework'),
    group(propval('a', 'time', '1.500000000')),
    group(
      '<property name="b" type="count"><count_list><value_node value="18446744073709551615"/></count_list></property>',
    ),
    '<instance name="default" enabled="false"/>',
  ];
  expect(linesOf(exported.join(''))).toEqual(linesOf(written));
  expect(linesOf(written)).toContain('config/a time 1.500000000');
});
