import type { Platform } from '../../text/platform-names.js';
import { isName, isServiceName } from './names.js';

export interface ServiceFmri {
  scheme: 'svc';
  /** Empty for this machine. */
  scope: string;
  service: string | undefined;
  instance: string | undefined;
  group: string | undefined;
}

export type Fmri = ServiceFmri | { scheme: 'file'; path: string };

const FILE_FMRI = /^file:(?:\/\/(?:localhost)?(?=\/)|(?!\/\/))(\/.+)$/s;
const SCOPE = /^(?:[A-Za-z][\w-]*)?$/;
const PROPERTIES = '/:properties/';

/** As libscf reads it; undefined if libscf would refuse it. Text without a scheme is a service FMRI. */
export function parseFmri(text: string, platform: Platform): Fmri | undefined {
  if (!text.startsWith('file:')) return parseServiceFmri(text.startsWith('svc:') ? text.slice(4) : text, platform);
  const path = FILE_FMRI.exec(text)?.[1];
  return path === undefined ? undefined : { scheme: 'file', path };
}

function parseServiceFmri(text: string, platform: Platform): ServiceFmri | undefined {
  const hasScope = text.startsWith('//');
  const scope = hasScope ? scopeNamed(before(text.slice(2), '/')) : '';
  if (scope === undefined) return undefined;
  const path = hasScope ? (after(text.slice(2), '/') ?? '') : text;
  if (path === '') return { scheme: 'svc', scope, service: undefined, instance: undefined, group: undefined };

  const relativePath = path.startsWith('/') ? path.slice(1) : path;
  const entity = before(relativePath, PROPERTIES);
  const service = before(entity, ':');
  const instance = after(entity, ':');
  const propertyPath = after(relativePath, PROPERTIES);
  const group = propertyPath && before(propertyPath, '/');
  const property = propertyPath === undefined ? undefined : after(propertyPath, '/');
  const isLegal =
    isServiceName(service, platform) &&
    (instance === undefined || isName(instance, 'instance', platform)) &&
    (group === undefined || isName(group, 'group', platform)) &&
    (property === undefined || isName(property, 'property', platform));
  return isLegal ? { scheme: 'svc', scope, service, instance, group } : undefined;
}

function scopeNamed(written: string): string | undefined {
  const name = written.replace(/@localhost$/, '');
  if (!SCOPE.test(name)) return undefined;
  return name === 'localhost' ? '' : name;
}

/** `svc:/service` or `svc:/service:instance`, however it was written; undefined if it names anything else. */
export function entityNamedBy(text: string, platform: Platform): string | undefined {
  const fmri = parseFmri(text, platform);
  if (fmri?.scheme !== 'svc' || fmri.service === undefined || fmri.group !== undefined) return undefined;
  return fmri.instance === undefined ? `svc:/${fmri.service}` : `svc:/${fmri.service}:${fmri.instance}`;
}

/** What to do about text that is not an FMRI. */
export function fmriHelp(text: string, platform: Platform): string {
  if (parseFmri(text.trim(), platform)) return 'Remove the spaces around it.';
  if (text.startsWith('/') || text.startsWith('file:')) {
    const path = text.replace(/^file:(?:\/\/localhost)?/, '').replace(/^\/*/, '/');
    return `A file is written \`file://localhost${path.length > 1 && path.length < 80 ? path : '/PATH'}\`.`;
  }
  if (parseFmri(text, 'solaris11')) return 'Only Solaris 11 allows such names: see --platform.';
  return 'Write `svc:/category/name`, `svc:/category/name:instance` or `file://localhost/path`.';
}

/** All of the text, if it has no separator. */
function before(text: string, separator: string): string {
  const index = text.indexOf(separator);
  return index === -1 ? text : text.slice(0, index);
}

function after(text: string, separator: string): string | undefined {
  const index = text.indexOf(separator);
  return index === -1 ? undefined : text.slice(index + separator.length);
}
