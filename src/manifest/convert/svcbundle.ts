import { shellQuote } from '../../host/quote.js';
import { UsageError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';
import type { KeyPath } from '../../text/yaml-tree.js';
import { TIMER_ATTRIBUTES } from '../model/method-attributes.js';
import { checkSpec } from '../spec/check.js';
import { type Locate, located, SpecError } from '../spec/problem.js';
import type { LoadedSpec } from '../spec/read.js';
import { compact, type Fields } from './attributes.js';

type Settings = ReadonlyMap<string, string>;
export type SvcbundlePair = readonly [name: string, value: string];

const PROPERTY_KEYS = ['service-property', 'instance-property'];
const NOT_WITH_TIMER = ['bundle-type', 'duration', 'model', 'rc-script', 'refresh-method', 'stop-method'];
const NOT_IN_PROFILE = ['rc-script', 'timeout'];
const TIMER_KEYS = [...new Set<string>([...TIMER_ATTRIBUTES.periodic, ...TIMER_ATTRIBUTES.scheduled])];
const KEYS = [
  ...['service-name', 'instance-name', 'enabled', 'start-method', 'timeout'],
  ...PROPERTY_KEYS,
  ...NOT_WITH_TIMER,
  ...TIMER_KEYS,
];

const MODEL_ALIASES = new Map([
  ['daemon', 'contract'],
  ['wait', 'child'],
]);

/** A run level's scripts are run on the way to its milestone, after the one before it. */
const RUN_LEVELS = new Map([
  ['S', { after: 'svc:/system/filesystem/minimal', before: 'single-user' }],
  ['2', { after: 'svc:/milestone/single-user', before: 'multi-user' }],
  ['3', { after: 'svc:/milestone/multi-user', before: 'multi-user-server' }],
]);

/** The spec for the `-s name=value` pairs of Oracle's svcbundle. */
export function svcbundleToSpec(pairs: readonly SvcbundlePair[]): LoadedSpec {
  const settings = checkedSettings(pairs);
  const isProfile = settings.get('bundle-type') === 'profile';
  const instance = compact({ enabled: settings.get('enabled') ?? true, properties: propertiesOf(pairs, 'instance') });
  const fields = compact({
    kind: settings.get('bundle-type'),
    name: settings.get('service-name')?.replace(/^svc:\//, ''),
    ...(isProfile ? statedMethods(settings) : (timerFields(settings) ?? startdFields(settings))),
    properties: propertiesOf(pairs, 'service'),
    instances: Object.fromEntries([[settings.get('instance-name') ?? 'default', instance]]),
  });
  const locate: Locate = (path) => ({ file: `--svcbundle ${keyFor(path, settings)}`.trimEnd() });
  const { value, problems } = checkSpec(fields);
  if (problems) throw new SpecError(located(problems, locate));
  return { spec: value, locate };
}

function checkedSettings(pairs: readonly SvcbundlePair[]): Settings {
  const settings = new Map<string, string>();
  for (const [written, value] of pairs) {
    const name = written === 'duration' ? 'model' : written;
    if (!KEYS.includes(name))
      throw misuse(`unknown key \`${name}\``, didYouMean(name, KEYS) ?? `The keys are ${KEYS.join(', ')}.`);
    if (settings.has(name) && !PROPERTY_KEYS.includes(name)) throw misuse(`\`${name}\` is given twice`);
    settings.set(name, value);
  }
  if (!settings.has('service-name')) throw misuse('`service-name` is missing');
  if (settings.get('instance-name') === '__proto__') throw misuse('`__proto__` cannot be an instance name');
  const kind = timerKind(settings);
  const own: readonly string[] = kind ? TIMER_ATTRIBUTES[kind] : [];
  const strayTimerKey = TIMER_KEYS.find((key) => settings.has(key) && !own.includes(key));
  if (strayTimerKey && !kind) throw misuse(`\`${strayTimerKey}\` needs \`period\` or \`interval\``);
  const clash = kind && (strayTimerKey ?? NOT_WITH_TIMER.find((key) => settings.has(key)));
  if (clash) throw misuse(`\`${clash}\` cannot be used in a ${kind} service`);
  if (settings.get('bundle-type') === 'profile') {
    const misplaced = NOT_IN_PROFILE.find((key) => settings.has(key));
    if (misplaced) throw misuse(`\`${misplaced}\` cannot be used in a profile`);
  } else if (!settings.has('start-method') && !settings.has('rc-script')) {
    throw misuse('`start-method` is missing');
  }
  return settings;
}

function timerKind(settings: Settings): keyof typeof TIMER_ATTRIBUTES | undefined {
  if (settings.has('period')) return 'periodic';
  return settings.has('interval') ? 'scheduled' : undefined;
}

function timerFields(settings: Settings): Fields | undefined {
  const kind = timerKind(settings);
  if (!kind) return undefined;
  const schedule = Object.fromEntries(TIMER_ATTRIBUTES[kind].map((key) => [key, settings.get(key)]));
  const timer = compact({ ...schedule, exec: settings.get('start-method'), timeout: settings.get('timeout') });
  return { platform: 'solaris11', [kind]: timer, dependencies: { multi_user_dependency: 'svc:/milestone/multi-user' } };
}

function statedMethods(settings: Settings): Fields {
  const model = settings.get('model');
  return compact({
    model: MODEL_ALIASES.get(model ?? '') ?? model,
    start: settings.get('start-method'),
    stop: settings.get('stop-method'),
    refresh: settings.get('refresh-method'),
  });
}

function startdFields(settings: Settings): Fields {
  const script = settings.get('rc-script');
  return {
    model: 'transient',
    refresh: ':true',
    timeout: settings.get('timeout'),
    dependencies: { multi_user_dependency: 'svc:/milestone/multi-user' },
    ...(script !== undefined && rcScriptFields(script, settings.get('service-name') ?? '')),
    ...statedMethods(settings),
  };
}

function rcScriptFields(script: string, service: string): Fields {
  const colon = script.lastIndexOf(':');
  const level = RUN_LEVELS.get(script.slice(colon + 1).toUpperCase());
  if (colon < 1 || !level)
    throw misuse(`\`rc-script\` is PATH:RUNLEVEL, with a run level of S, 2 or 3, not \`${script}\``);
  const path = shellQuote(script.slice(0, colon)).replaceAll('%', '%%');
  return {
    start: `${path} start`,
    stop: `${path} stop`,
    dependencies: { rc_dependency: level.after },
    dependents: { [`rc_${service.replace(/\W+/g, '_').slice(0, 80)}`]: `svc:/milestone/${level.before}` },
  };
}

/** A property that is given several times gets a list of values. */
function propertiesOf(pairs: readonly SvcbundlePair[], owner: 'service' | 'instance'): Fields | undefined {
  const properties = new Map<string, { type: string; value: string | string[] }>();
  for (const [key, text] of pairs.filter(([name]) => name === `${owner}-property`)) {
    const [group, name, type = '', ...rest] = text.split(':');
    if (rest.length === 0) throw misuse(`\`${key}\` is GROUP:PROPERTY:TYPE:VALUE, not \`${text}\``);
    const earlier = properties.get(`${group}/${name}`);
    if (earlier && earlier.type !== type) throw misuse(`\`${group}:${name}\` is given with two types`);
    const value = rest.join(':');
    properties.set(`${group}/${name}`, { type, value: earlier ? [earlier.value, value].flat() : value });
  }
  return properties.size > 0 ? Object.fromEntries(properties) : undefined;
}

function keyFor(path: KeyPath, settings: Settings): string {
  const [first, second, third] = path.map(String);
  const candidates = [
    first === 'instances' ? third : second,
    first === 'instances' && (third === 'properties' ? 'instance-property' : 'instance-name'),
    first === 'properties' && 'service-property',
    first === 'kind' && 'bundle-type',
    first === 'name' && 'service-name',
    second === 'exec' && 'start-method',
    `${first}-method`,
    first,
  ];
  return candidates.find((key) => key && settings.has(key)) || '';
}

function misuse(message: string, help?: string): UsageError {
  return new UsageError(`--svcbundle: ${message}`, { help });
}
