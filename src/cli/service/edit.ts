import { inputName, readText } from '../../files/read-input.js';
import { append } from '../../services/graph.js';
import { parseSvcprop } from '../../services/parse/svcprop.js';
import type { PropertyAssignment } from '../../services/plans/properties/edits.js';
import { planSetProperties, planUnsetProperties } from '../../services/plans/properties/plan.js';
import { InputError, UsageError } from '../../text/errors.js';
import { editProperties, type PropertyOptions, splitAssignments } from './property-target.js';

interface SetOptions extends PropertyOptions {
  type?: string;
  clear?: string[];
  from?: string;
}

export function set(name: string, words: string[], options: SetOptions): Promise<void> {
  const lists = new Map<string, string[]>();
  for (const [property, value] of splitAssignments(words, /\//, 'GROUP/PROP=VALUE')) append(lists, property, value);
  const type = options.type?.replace(/:$/, '');
  const assignments = [
    ...[...lists].map(([property, values]) => ({ name: property, values, type })),
    ...(options.clear ?? []).map((property) => ({ name: property, values: [], type })),
    ...(options.from === undefined ? [] : readAssignments(options.from)),
  ];
  if (assignments.length === 0) throw new UsageError('give GROUP/PROP=VALUE, --clear or --from');
  return editProperties(name, options, (target) => planSetProperties(target, assignments, options));
}

export function unset(name: string, properties: string[], options: PropertyOptions): Promise<void> {
  return editProperties(name, options, (target) => planUnsetProperties(target, properties, options));
}

function readAssignments(path: string): PropertyAssignment[] {
  const file = inputName(path);
  const text = readText(path);
  // svcprop prints a carriage return in a value as it is, so one counts as a line end only in a file with no other kind.
  const endsWithReturns = text.includes('\r') && !/(?<!\r)\n/.test(text);
  const { properties, warnings } = parseSvcprop(endsWithReturns ? text.replace(/\r\n?/g, '\n') : text);
  const help = 'Write GROUP/PROP TYPE VALUE... on each line, with a backslash before a blank in a value.';
  if (warnings[0]) throw new InputError('this line is not a property', { file, line: warnings[0].line, help });
  if (properties.length === 0) throw new InputError('it holds no property', { file, help });
  return properties;
}
