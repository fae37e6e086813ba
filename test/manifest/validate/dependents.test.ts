import { expect, it } from 'vitest';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { bundle, dependent, group, INSTANCE, METHODS, service } from './manifests.js';

const one = (name: string, dependents = '', instances = '') =>
  service(INSTANCE + dependents + METHODS + instances, name);
const instance = (name: string, content = '') => `<instance name="${name}" enabled="false">${content}</instance>`;
const HOOK = dependent('svc:/milestone/multi-user', 'hook');

async function errorsOf(content: string, type = 'manifest') {
  const { diagnostics } = await validateManifest(bundle(content, type));
  return diagnostics.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
}

it.each([
  ['two services use one name on one target', one('site/a', HOOK) + one('site/b', HOOK)],
  ['the target is spelt in two ways', one('site/a', HOOK) + one('site/b', dependent('milestone/multi-user', 'hook'))],
  ['a service and its instance do so', one('site/a', HOOK, instance('b', HOOK))],
  ['a service names its own instance', one('site/a', dependent('svc:/site/a:default'))],
  [
    'an instance names a sibling that is imported after it',
    one('site/a', '', instance('b', dependent('site/a:default'))),
  ],
  [
    'an earlier service has a group of that name',
    one('site/a', '', group('', 'hook')) + one('site/b', dependent('site/a', 'hook')),
  ],
  ['inetd has a group of that name', one('site/a', dependent('svc:/network/inetd', 'config'))],
])('refuses a dependent when %s', async (_, content) => {
  expect(await errorsOf(content)).toEqual(['dependent-target']);
});

it.each([
  [
    'one is on a service and one on its instance',
    one('site/a', HOOK) + one('site/b', HOOK.replace('user', 'user:default')),
  ],
  ['one is deleted', one('site/a', HOOK) + one('site/b', HOOK.replace('name=', 'delete="true" name='))],
  ['the sibling is imported first', one('site/a', '', instance('b', dependent('site/a:c')) + instance('c'))],
  ['the instance belongs to a later service', one('site/a', dependent('site/b:default')) + one('site/b')],
])('accepts dependents when %s', async (_, content) => {
  expect(await errorsOf(content)).toEqual([]);
});

it('accepts them in a profile, which replaces groups', async () => {
  expect(await errorsOf(service(HOOK, 'site/a') + service(HOOK, 'site/b'), 'profile')).toEqual([]);
});
