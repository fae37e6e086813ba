import { UsageError } from '../../text/errors.js';

export const GLOBAL_ZONE = 'global';

/** From zonecfg(8). No such name needs quoting, or can be taken for an option. */
export function isZoneName(name: string): boolean {
  return /^[A-Za-z0-9][\w.-]{0,62}$/.test(name);
}

export function checkZoneName(name: string): string {
  if (isZoneName(name)) return name;
  throw new UsageError(`${JSON.stringify(name.slice(0, 100))} is not a zone's name`, {
    help: 'A name has up to 63 letters, digits and -_. and starts with a letter or a digit.',
  });
}
