import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { graphOf } from '../../services/graph.js';
import { resolveService, resolveServiceFmri } from '../../services/match.js';
import type { Service, Services } from '../../services/model.js';
import { refuseLegacy } from '../../services/plans/plan.js';
import { loadPropertyTarget, type PropertyTarget } from '../../services/plans/properties/target.js';
import { type DescribedProperty, describeProperties } from '../../services/properties/describe.js';
import { UsageError } from '../../text/errors.js';
import { carryOut } from '../change.js';
import type { GlobalOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { withServices } from './with-services.js';

export interface PropertyOptions extends GlobalOptions {
  service?: boolean;
  restart?: boolean;
  reveal?: boolean;
}

/** With `--service`, a name may fit several instances of one service, and any of them will do. */
export function resolveInstance(services: Services, name: string, options: PropertyOptions): Service {
  const [first] = options.service ? graphOf(services).instancesOf(resolveServiceFmri(services, name)) : [];
  const service = first ?? resolveService(services, name);
  refuseLegacy(service);
  return service;
}

export async function readProperties(host: Host, fmri: string, options: PropertyOptions): Promise<DescribedProperty[]> {
  const { properties, warnings, gap } = requireLoaded(await describeProperties(host, fmri, options));
  noteWarnings('svcprop', warnings);
  if (gap) note(`solops: warning: ${gap}`);
  return properties;
}

export function editProperties(
  name: string,
  options: PropertyOptions,
  makePlan: (target: PropertyTarget) => Plan,
): Promise<void> {
  return withServices(options, async (host, services) => {
    const service = resolveInstance(services, name, options);
    await carryOut(host, makePlan(await loadPropertyTarget({ host, services, service }, options)), options);
  });
}

/** Splits each word at its first `=`. A stray word may be a secret, so it is cited only by its place. */
export function splitAssignments(words: string[], form: RegExp, usage: string): [name: string, value: string][] {
  return words.map((word, index) => {
    const name = word.slice(0, Math.max(0, word.indexOf('=')));
    if (form.test(name)) return [name, word.slice(name.length + 1)];
    throw new UsageError(`assignment ${index + 1} is not ${usage}`, { help: 'Quote a value that holds blanks.' });
  });
}
