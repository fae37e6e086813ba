import type { KeyPath } from '../../text/yaml-tree.js';
import { CONTEXT_ATTRIBUTES, CREDENTIAL_ATTRIBUTES, TIMER_ATTRIBUTES } from '../model/method-attributes.js';
import { DEFAULT_TIMEOUT, listOf, type Scope } from '../spec/defaults.js';
import { specProblem } from '../spec/problem.js';
import type { ContextKeys, MethodSpec, PeriodicSpec, ScheduledSpec } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem, hasAny, wrapper } from './draft.js';
import type { Generation } from './generation.js';
import { groupContent } from './properties.js';

const KEYS = { timeout_seconds: 'timeout' };
const STARTING_KEYS = ['start', 'periodic', 'scheduled'] as const;

export function contextElement(context: ContextKeys, at: KeyPath, generation: Generation): ElementDraft | undefined {
  const attributes = attributesOf(context, CONTEXT_ATTRIBUTES);
  const element = draft('method_context', at, attributes, [
    identityElement(context, at, generation),
    environmentElement(context.environment, [...at, 'environment']),
  ]);
  return hasAny(attributes) || element.children.length > 0 ? element : undefined;
}

function identityElement(context: ContextKeys, at: KeyPath, generation: Generation): ElementDraft | undefined {
  const credential = attributesOf(context, CREDENTIAL_ATTRIBUTES);
  const first = CREDENTIAL_ATTRIBUTES.find((key) => credential[key] !== undefined);
  if (context.rbac_profile !== undefined) {
    const profileAt = [...at, 'rbac_profile'];
    const message = `\`rbac_profile\` supplies the credentials, so it cannot go with \`${first}\``;
    if (first) generation.problems.push(specProblem(profileAt, message, 'Remove one of them.'));
    return draft('method_profile', profileAt, { name: context.rbac_profile });
  }
  if (!first) return undefined;
  if (first !== 'user' && generation.platform !== 'solaris11' && !generation.isProfile) {
    const message = `\`${first}\` needs \`user\` beside it: svccfg refuses a credential that has no user`;
    generation.problems.push(specProblem([...at, first], message, 'Name the user, even if it is root.'));
    // Any user will do here. Without one, the validator would report the same fault again.
    credential.user = 'root';
  }
  return { ...draft('method_credential', at, credential), keys: { '': first } };
}

function attributesOf<T>(source: T, keys: readonly (keyof T & string)[]): Record<string, string | undefined> {
  const joined = (value: unknown) => (listOf(value).length === 0 ? undefined : listOf(value).join(','));
  return Object.fromEntries(keys.map((key) => [key, joined(source[key])]));
}

function environmentElement(environment: ContextKeys['environment'], at: KeyPath): ElementDraft | undefined {
  const variable = (name: string, value: string, variableAt: KeyPath) => draft('envvar', variableAt, { name, value });
  const assignment = (text: string, variableAt: KeyPath) => {
    const [name = '', ...value] = text.split('=');
    return variable(name, value.join('='), variableAt);
  };
  const variables = Array.isArray(environment)
    ? eachItem(environment, at, assignment)
    : eachEntry(environment, at, variable);
  return wrapper('method_environment', at, [variables]);
}

/** `scope` comes with its default stop method and its service's timeout filled in. */
export function methodElements(scope: Scope, at: KeyPath, generation: Generation): ElementDraft[] {
  const execMethod = (name: string, method: string | MethodSpec, methodAt: KeyPath) => {
    const full = typeof method === 'string' ? { exec: method } : method;
    const timeout = full.timeout ?? scope.timeout ?? DEFAULT_TIMEOUT;
    const attributes = { type: full.type ?? 'method', name, exec: full.exec, timeout_seconds: timeout };
    const children = [contextElement(full, methodAt, generation), groupContent(full, methodAt)];
    return { ...draft('exec_method', methodAt, { ...attributes, delete: full.delete }, children), keys: KEYS };
  };
  const standard = (['start', 'stop', 'refresh'] as const).flatMap((name) => {
    const method = scope[name];
    return method === undefined || method === false ? [] : [execMethod(name, method, [...at, name])];
  });
  const timers = (['periodic', 'scheduled'] as const).flatMap((kind) => {
    const timer: Partial<PeriodicSpec & ScheduledSpec> | undefined = scope[kind];
    if (!timer) return [];
    const starter = STARTING_KEYS.find((key) => scope[key]);
    if (starter !== kind) {
      const message = `\`${kind}\` supplies the start method, so it cannot go with \`${starter}\``;
      generation.problems.push(specProblem([...at, kind], message, 'Remove one of them.'));
      return [];
    }
    const schedule = attributesOf(timer, TIMER_ATTRIBUTES[kind]);
    const attributes = { ...schedule, exec: timer.exec, timeout_seconds: timer.timeout ?? scope.timeout ?? 0 };
    const context = contextElement(timer, [...at, kind], generation);
    return [{ ...draft(`${kind}_method`, [...at, kind], attributes, [context]), keys: KEYS }];
  });
  return [...standard, ...eachEntry(scope.methods, [...at, 'methods'], execMethod), ...timers];
}
