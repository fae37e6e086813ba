import { type Origin, solopsCommand } from '../../host/origin.js';
import { isInstanceFmri } from '../fmri.js';
import type { ServiceProperty } from '../parse/svcprop.js';

/** A `solops service` command that edits this service or instance, for the user to paste. */
export function editCommand(origin: Origin | undefined, verb: 'set' | 'unset', fmri: string, words: string[]): string {
  return solopsCommand(origin, 'service', verb, fmri, ...words, ...(isInstanceFmri(fmri) ? [] : ['--service']));
}

/** The arguments of `service set` that give a property these values. */
export function assignmentWords({ name, values }: Pick<ServiceProperty, 'name' | 'values'>): string[] {
  return values.length === 0 ? ['--clear', name] : values.map((value) => `${name}=${value}`);
}
