import type { KeyPath } from '../../../text/yaml-tree.js';
import { type SpecDiagnostic, specProblem } from '../../spec/problem.js';
import type { MethodSpec, Spec } from '../../spec/types.js';
import { checkTritonConfig, METHOD_NAMES, type TritonConfig, type TritonMethod } from './config.js';

type MethodName = (typeof METHOD_NAMES)[number];

const DEFAULTS = {
  start: { exec: '', timeout: 10 },
  stop: { exec: ':kill', timeout: 30 },
  refresh: { exec: ':true', timeout: 10 },
};

/** The spec of the manifest that npm smfgen 1.2.0 would write. The problems' paths are keys of the config. */
export function tritonToSpec(config: TritonConfig): { spec?: Spec; problems: SpecDiagnostic[] } {
  const problems = checkTritonConfig(config);
  if (problems.some(({ severity }) => severity === 'error')) return { problems };

  const name = `${config.category || 'application'}/${config.ident}`;
  const fmris = ['svc:/milestone/multi-user:default', ...(config.dependencies ?? [])];
  const dependency = (fmri: string) => ({
    fmri,
    restart_on: 'error' as const,
    ...(/^(file:|\/)/.test(fmri) && { type: 'service' }),
  });
  const start = methodOf(config, 'start');
  if (/(^|(?<!\\)[&;|])$/.test(start.exec.trimEnd())) {
    const message = 'smfgen adds ` &` to the start command, which the shell will not accept after this';
    problems.push({ ...specProblem(['start'], message, 'End it with the command itself.'), severity: 'warning' });
  }
  const spec: Spec = {
    bundle: name.replaceAll('/', '-'),
    name,
    common_name: config.label,
    enabled: config.enabled,
    model: 'contract',
    start: { ...start, exec: `${start.exec} &` },
    stop: methodOf(config, 'stop'),
    refresh: config.refresh === undefined ? undefined : methodOf(config, 'refresh'),
    dependencies: Object.fromEntries(fmris.map((fmri, index) => [`dep${index}`, dependency(fmri)])),
  };
  const empty = METHOD_NAMES.find((method) => hasEmptyEnvironment(spec[method]));
  if (!empty) return { spec, problems };
  const path = tritonPath(config, [empty, 'environment']);
  return { problems: [...problems, specProblem(path, 'svccfg refuses an empty environment', 'Remove the key.')] };
}

function hasEmptyEnvironment(method: Spec['stop']): boolean {
  return typeof method === 'object' && method.environment !== undefined && Object.keys(method.environment).length === 0;
}

function methodOf(config: TritonConfig, name: MethodName): MethodSpec {
  const own = ownKeys(config, name);
  const pick = <Key extends keyof TritonMethod>(key: Key) => own[key] ?? config[key];
  const environment = pick('environment');
  return {
    exec: pick('exec') ?? DEFAULTS[name].exec,
    timeout: pick('timeout') ?? DEFAULTS[name].timeout,
    user: pick('user') || undefined,
    group: pick('group') || undefined,
    privileges: pick('privileges')?.join(','),
    working_directory: pick('working_directory') || undefined,
    environment:
      environment && Object.fromEntries(Object.entries(environment).map(([key, value]) => [key, `${value}`])),
  };
}

function ownKeys(config: TritonConfig, name: MethodName): TritonMethod {
  const method = config[name];
  return typeof method === 'string' ? { exec: method } : (method ?? {});
}

/** The key of the config that a key of its spec came from. */
export function tritonPath(config: TritonConfig, [key, ...rest]: KeyPath): KeyPath {
  const method = METHOD_NAMES.find((name) => name === key);
  const [inner] = rest;
  if (method) return inner === undefined || inner in ownKeys(config, method) ? [method, ...rest] : rest;
  if (key === 'common_name') return ['label'];
  if (key === 'dependencies') return [key, Number(String(inner).slice('dep'.length)) - 1];
  const hasPlainIdent = /^[A-Za-z][\w-]*$/.test(config.ident ?? '');
  return config.category && hasPlainIdent ? ['category'] : ['ident'];
}
