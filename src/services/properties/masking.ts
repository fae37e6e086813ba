import { MASK } from '../../text/secrets.js';
import type { ServiceProperty } from '../parse/svcprop.js';
import { groupNameOf, propertyNameOf } from './names.js';

export const READ_AUTHORIZATION = 'read_authorization';

// Few services protect their passwords, and SMF cannot protect an environment, so these are known by their look.
const SECRET_NAME = /(?:passw(?:or)?d|passphrase|[_-]pass|secret|token|(?:api|access|private|secret)[_-]?key)$/i;
const URL_WITH_PASSWORD = /:\/\/[^/:@\s]*:[^/@\s]+@/;
const TEXT_TYPES = ['astring', 'ustring', 'opaque'];
const AUTHORIZATION = /^(?:read|value|modify|action)_authorization$/;

/** The groups that SMF lets only authorised users read: those with a `read_authorization`, on service or instance. */
export function protectedGroupsIn(properties: readonly Pick<ServiceProperty, 'name'>[]): Set<string> {
  const marks = properties.filter(({ name }) => propertyNameOf(name) === READ_AUTHORIZATION);
  return new Set(marks.map(({ name }) => groupNameOf(name)));
}

/** The end of one value that must not be shown: all of it, or what follows `NAME=` in an environment. */
function secretIn({ name, type }: ServiceProperty, value: string, groups: ReadonlySet<string>): string | undefined {
  const property = propertyNameOf(name);
  if (AUTHORIZATION.test(property)) return undefined;
  if (groups.has(groupNameOf(name))) return value;
  const equals = property === 'environment' ? value.indexOf('=') : -1;
  const [label, content] = equals === -1 ? [property, value] : [value.slice(0, equals), value.slice(equals + 1)];
  const looksSecret = (TEXT_TYPES.includes(type) && SECRET_NAME.test(label)) || URL_WITH_PASSWORD.test(content);
  return looksSecret && content !== '' ? content : undefined;
}

export function secretsIn(property: ServiceProperty, protectedGroups: ReadonlySet<string>): string[] {
  return property.values.flatMap((value) => secretIn(property, value, protectedGroups) ?? []);
}

export function maskProperty<Property extends ServiceProperty>(
  property: Property,
  protectedGroups: ReadonlySet<string>,
): Property {
  const values = property.values.map((value) => {
    const secret = secretIn(property, value, protectedGroups);
    return secret === undefined ? value : value.slice(0, value.length - secret.length) + MASK;
  });
  return { ...property, values };
}
