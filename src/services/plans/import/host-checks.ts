import { distance } from 'fastest-levenshtein';
import type { Host } from '../../../host/host.js';
import { query, valueIn } from '../../../host/source.js';
import { splitCommands, withoutWrappers } from '../../../manifest/lint/shell.js';
import { composedProperty, type Dependent, type Entity, type PropertyGroup } from '../../../manifest/model/bundle.js';
import { closest } from '../../../text/suggest.js';
import { ownPropertiesCommand } from '../../commands.js';
import { canonicalFmri, isFileFmri, pathOfFileFmri, serviceFmriOf, shortName } from '../../fmri.js';
import { parseSvcprop } from '../../parse/svcprop.js';
import type { ImportContext } from './context.js';
import { isAbsentFile } from './host-files.js';

const METHOD_PATH = ['/usr/sbin', '/usr/bin'];
const START_METHODS = ['start', 'inetd_start'];
// getent(1M): one or more keys were not found.
const NO_SUCH_KEY = 2;
const MOST_TYPOS = 2;

interface Checker {
  host: Host;
  /** Every service and instance that the host has or the files define. Empty if the host's are not known. */
  known: Set<string>;
}

/** What the files need and the host lacks. A question that the host does not answer yields no warning. */
export async function checkAgainstHost({ host, services, files }: ImportContext): Promise<string[]> {
  const definitions = files.flatMap(({ bundle }) => bundle.services);
  const created = files.filter(({ bundle }) => bundle.type === 'manifest').flatMap(({ bundle }) => bundle.services);
  const present = services.services.filter(({ state }) => state !== 'absent');
  const all = [...present, ...created.flatMap((service) => [service, ...service.instances])];
  const known = new Set(present.length > 0 ? all.flatMap(({ fmri }) => [fmri, serviceFmriOf(fmri)]) : []);
  const checker = { host, known };
  const warnings: string[] = [];
  for (const entity of definitions.flatMap((service) => [service, ...service.instances])) {
    for (const dependent of entity.dependents.values()) {
      if (!dependent.deleted) warnings.push(...(await checkDependent(checker, entity, dependent)));
    }
    for (const group of entity.groups.values()) {
      if (group.type === 'dependency' && !group.deleted)
        warnings.push(...(await checkDependency(checker, entity, group)));
    }
  }
  for (const service of definitions) warnings.push(...(await checkMethods(host, service, service.instances)));
  return [...new Set(warnings)];
}

async function checkDependency({ host, known }: Checker, { fmri }: Entity, group: PropertyGroup): Promise<string[]> {
  const grouping = group.properties.get('grouping')?.values[0];
  const targets = group.properties.get('entities')?.values ?? [];
  if (grouping === 'exclude_all') return [];
  const lacking: string[] = [];
  for (const target of targets.map(canonicalFmri)) {
    const isAbsent = isFileFmri(target)
      ? await isAbsentFile(host, pathOfFileFmri(target))
      : known.size > 0 && !known.has(target);
    if (isAbsent) lacking.push(target);
  }
  const blocks = grouping === 'require_all' || (grouping === 'require_any' && lacking.length === targets.length);
  return lacking.map((target) => {
    const lead = `${shortName(fmri)} depends on ${target}, which the host does not have`;
    return `${lead}${blocks ? ', so it will stay offline' : '; it can start without it'}.${guess(target, known)}`;
  });
}

/** A dependent becomes a group on its target, where the name must be free. */
async function checkDependent({ host, known }: Checker, { fmri }: Entity, { name, target }: Dependent) {
  const targetFmri = canonicalFmri(target);
  const lead = `The dependent ${name} of ${shortName(fmri)}`;
  if (known.size > 0 && !known.has(targetFmri)) {
    return [`${lead} is for ${targetFmri}, which the host does not have.${guess(targetFmri, known)}`];
  }
  const group = valueIn(await query(host, ownPropertiesCommand(targetFmri, ['-p', name]), parseSvcprop));
  const entities = group?.properties.find((property) => property.name === `${name}/entities`)?.values ?? [];
  // A new release may move a dependent between a service and its instance.
  const isOurs = entities.some((entity) => serviceFmriOf(canonicalFmri(entity)) === serviceFmriOf(fmri));
  if (!group || isOurs) return [];
  return [`${lead} clashes with a group of that name on ${targetFmri}, so the import may fail half way. Rename it.`];
}

function guess(fmri: string, known: Set<string>): string {
  if (isFileFmri(fmri)) return '';
  const names = [...known].map((one) => one.slice('svc:/'.length));
  const wanted = fmri.slice('svc:/'.length);
  const lastPart = (name: string) => name.slice(name.lastIndexOf('/') + 1);
  const elsewhere = names.find((name) => lastPart(name) === lastPart(wanted));
  // Names share long prefixes, so the usual allowance would take one sibling for another.
  const misspelt = closest(
    wanted,
    names.filter((name) => distance(name, wanted) <= MOST_TYPOS),
  );
  const suggestion = misspelt ?? elsewhere;
  return suggestion ? ` Did you mean \`${suggestion}\`?` : '';
}

async function checkMethods(host: Host, service: Entity, instances: Entity[]): Promise<string[]> {
  const [programs, accounts] = [new Set<string>(), { user: new Set<string>(), group: new Set<string>() }];
  for (const instance of instances.length > 0 ? instances : [service]) {
    const firstValue = (group: string, name: string) => composedProperty(service, instance, group, name)?.values[0];
    for (const method of START_METHODS) {
      const setsPath = [method, 'method_context'].some((group) =>
        composedProperty(service, instance, group, 'environment')?.values.some((entry) => entry.startsWith('PATH=')),
      );
      const [program] = withoutWrappers(splitCommands(firstValue(method, 'exec') ?? '')[0]?.words ?? []);
      // A token, a variable or a relative path is known only when the method runs.
      const isPlain = program && /^(?:\/[^%$`*?]+|\w[\w.+-]*)$/.test(program);
      if (isPlain && (program.startsWith('/') || !setsPath)) programs.add(program);
    }
    const groups = [...service.groups.values(), ...instance.groups.values()];
    for (const { name } of groups.filter((group) => group.type === 'method' || group.name === 'method_context')) {
      for (const kind of ['user', 'group'] as const) {
        const account = firstValue(name, kind);
        if (account && /^[A-Za-z_][\w.-]*$/.test(account)) accounts[kind].add(account);
      }
    }
  }
  const fails = (what: string) => `${what} does not exist on the host, so ${shortName(service.fmri)} cannot start.`;
  const warnings: string[] = [];
  for (const program of programs) {
    const paths = program.startsWith('/') ? [program] : METHOD_PATH.map((folder) => `${folder}/${program}`);
    const absent = await Promise.all(paths.map((path) => isAbsentFile(host, path)));
    if (absent.every(Boolean)) warnings.push(fails(`The start program ${paths.join(' or ')}`));
  }
  for (const [kind, database] of [['user', 'passwd'] as const, ['group', 'group'] as const]) {
    for (const account of accounts[kind]) {
      const { exitCode } = await host.runner.run({ argv: ['getent', database, account] });
      if (exitCode === NO_SUCH_KEY) warnings.push(fails(`The ${kind} ${account}`));
    }
  }
  return warnings;
}
