import { CONTEXT_ATTRIBUTES, CREDENTIAL_ATTRIBUTES, TIMER_ATTRIBUTES } from '../model/method-attributes.js';
import { DEFAULT_TIMEOUT } from '../spec/defaults.js';
import type { XmlElement } from '../xml/tree.js';
import { byName, compact, type Fields, scalarAttribute, shortened, unless } from './attributes.js';
import { groupFields } from './properties.js';

export function contextFields(owner: XmlElement): Fields {
  const context = owner.child('method_context');
  const credential = context?.child('method_credential');
  return {
    ...Object.fromEntries(CREDENTIAL_ATTRIBUTES.map((key) => [key, credential?.attribute(key)])),
    rbac_profile: context?.child('method_profile')?.attribute('name'),
    ...Object.fromEntries(CONTEXT_ATTRIBUTES.map((key) => [key, context?.attribute(key)])),
    environment: environmentOf(context?.child('method_environment')?.children ?? []),
  };
}

function environmentOf(variables: readonly XmlElement[]): unknown {
  const names = variables.map((variable) => variable.attribute('name'));
  const fitsMap = new Set(names).size === names.length && !names.includes('__proto__');
  if (fitsMap) return byName(variables, (variable) => variable.attribute('value'));
  return variables.map((variable) => `${variable.attribute('name')}=${variable.attribute('value')}`);
}

export function methodFields(scope: XmlElement): Fields {
  const { start, stop, refresh, ...others } = byName(scope.childrenNamed('exec_method'), methodOf) ?? {};
  return {
    start,
    stop,
    refresh,
    methods: Object.keys(others).length > 0 ? others : undefined,
    periodic: timerOf(scope, 'periodic'),
    scheduled: timerOf(scope, 'scheduled'),
  };
}

function methodOf(method: XmlElement): unknown {
  const fields = {
    exec: method.attribute('exec'),
    timeout: unless(DEFAULT_TIMEOUT, scalarAttribute(method, 'timeout_seconds')),
    type: unless('method', method.attribute('type')),
    ...contextFields(method),
    ...groupFields([method]),
  };
  return shortened(fields, 'exec');
}

function timerOf(scope: XmlElement, kind: keyof typeof TIMER_ATTRIBUTES): Fields | undefined {
  const timer = scope.child(`${kind}_method`);
  if (!timer) return undefined;
  return compact({
    ...Object.fromEntries(TIMER_ATTRIBUTES[kind].map((key) => [key, scalarAttribute(timer, key)])),
    exec: timer.attribute('exec'),
    timeout: unless(0, scalarAttribute(timer, 'timeout_seconds')),
    ...contextFields(timer),
  });
}
