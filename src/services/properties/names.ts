/** The groups in which SMF keeps an instance's state. */
export const RESTARTER_GROUPS = ['restarter', 'restarter_actions', 'general_ovr'];

/** `config` from `config/port`. Solaris 11 nests groups, so the property is what follows the last slash. */
export function groupNameOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('/')));
}

/** `port` from `config/port`. */
export function propertyNameOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}
