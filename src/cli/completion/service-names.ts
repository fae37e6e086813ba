import { serviceFmriOf } from '../../services/fmri.js';

/** A name for each instance that has one beginning with what was typed: the longest that fits no other instance. */
export function serviceNames(fmris: string[], typed: string): string[] {
  const instances = fmris.filter((fmri) => fmri.startsWith('svc:/'));
  const uses = new Map<string, number>();
  for (const name of instances.flatMap((fmri) => [...new Set(abbreviationsOf(fmri))])) {
    uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return instances.flatMap((fmri) => {
    const short = abbreviationsOf(fmri).find((name) => name.startsWith(typed) && uses.get(name) === 1);
    // An "s" alone more likely begins site/ or system/.
    return short ?? (typed.length > 1 && fmri.startsWith(typed) ? fmri : []);
  });
}

/** `network/smtp`, `network/smtp:sendmail`, `smtp`, `smtp:sendmail` and `sendmail`. */
function abbreviationsOf(fmri: string): string[] {
  const service = serviceFmriOf(fmri);
  const instance = fmri.slice(service.length + 1);
  const parts = service.split('/').slice(1);
  const endings = parts.map((_, index) => parts.slice(index).join('/'));
  const named = endings.flatMap((ending) => [ending, `${ending}:${instance}`]);
  return instance === 'default' ? named : [...named, instance];
}
