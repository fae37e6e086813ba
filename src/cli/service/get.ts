import { serviceFmriOf } from '../../services/fmri.js';
import { type DescribedProperty, isTemplateProperty } from '../../services/properties/describe.js';
import { groupNameOf } from '../../services/properties/names.js';
import { originOf, pendingNote, propertyFacts, valueText } from '../../services/properties/wording.js';
import { SolopsError } from '../../text/errors.js';
import { formatFields } from '../../text/fields.js';
import { didYouMean } from '../../text/suggest.js';
import type { ListOptions } from '../options.js';
import { print } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { type PropertyOptions, readProperties, resolveInstance } from './property-target.js';
import { withServices } from './with-services.js';

/** So that one long value does not push the other rows' notes off the screen. */
const WIDEST_BEFORE_NOTES = 40;

const COLUMNS: ListColumn<DescribedProperty>[] = [
  { name: 'property', value: ({ name }) => name },
  { name: 'type', value: ({ type }) => type },
  { name: 'from', value: originOf },
  { name: 'value', value: valueText },
  { name: 'pending', value: pendingNote, optional: true },
  { name: 'description', value: ({ description }) => description, optional: true },
];

export function get(name: string, wanted: string | undefined, options: PropertyOptions & ListOptions): Promise<void> {
  return withServices(options, async (host, services) => {
    const instance = resolveInstance(services, name, options).fmri;
    const fmri = options.service ? serviceFmriOf(instance) : instance;
    const all = await readProperties(host, instance, options);
    const chosen = all.filter((one) =>
      wanted === undefined ? !isTemplateProperty(one) : `${one.name}/`.startsWith(`${wanted.replace(/\/$/, '')}/`),
    );
    if (wanted !== undefined && chosen.length === 0) {
      const names = all.flatMap((one) => [one.name, groupNameOf(one.name)]);
      throw new SolopsError(`${fmri} has no property or group ${wanted}`, {
        code: 'not-found',
        help: didYouMean(wanted, names),
      });
    }
    if (chosen.some(({ unreadable }) => unreadable) && (options.reveal || chosen[0]?.name === wanted))
      process.exitCode = 1;
    const isPlain = !options.json && !options.o && !options.H;
    const [only] = chosen;
    if (isPlain && only && only.name === wanted)
      return print(formatFields([['Property', wanted], ...propertyFacts(only)]));
    printList(chosen, isPlain ? withNotes(chosen) : COLUMNS, options, (properties) => ({ fmri, properties }));
  });
}

/** For a person, what waits and what the template says follow the value in the last column, which is not padded. */
function withNotes(properties: DescribedProperty[]): ListColumn<DescribedProperty>[] {
  const notesOf = (one: DescribedProperty) => [pendingNote(one), one.description].filter(Boolean).join(' ');
  const widths = properties.filter(notesOf).map((one) => valueText(one).length);
  const width = Math.min(Math.max(0, ...widths), WIDEST_BEFORE_NOTES);
  const value = (one: DescribedProperty) =>
    notesOf(one) ? `${valueText(one).padEnd(width)}  # ${notesOf(one)}` : valueText(one);
  return COLUMNS.map((column) => (column.name === 'value' ? { ...column, value } : column));
}
