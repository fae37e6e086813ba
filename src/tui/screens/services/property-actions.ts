import type { Plan } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import { findInstance } from '../../../services/graph.js';
import { planSetProperties, planUnsetProperties } from '../../../services/plans/properties/plan.js';
import { loadPropertyTarget, type PropertyTarget } from '../../../services/plans/properties/target.js';
import type { DescribedProperty } from '../../../services/properties/describe.js';
import { isPrintable } from '../../../services/properties/values.js';
import { loadServices } from '../../../services/queries.js';
import { SolopsError } from '../../../text/errors.js';
import { printableJson } from '../../../text/printable.js';
import { MASK } from '../../../text/secrets.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { FormDialog } from '../../views/form-dialog.js';

interface Selection {
  fmri: string;
  property: DescribedProperty | undefined;
  onChanged(): void;
}

const ONE_VALUE = 'one value';
const LIST = 'a JSON list';
const RESTART = 'refresh and restart';

export function propertyActions(ui: Ui, selection: Selection): Actions {
  const { property } = selection;
  const editAtPrompt = (edited: DescribedProperty) => {
    const { text, isList } = asText(edited);
    ui.prompt({
      label: `${edited.name}${isList ? ` (${LIST})` : ''} = `,
      value: text,
      onAccept(typed) {
        // The prompt for a secret starts empty, and a stray Enter must not offer to wipe it.
        if (edited.secret && typed === '') return ui.notify('Nothing was changed.');
        const assignment = () => ({ name: edited.name, values: valuesIn(typed, isList) });
        change(ui, selection, false, (target) => planSetProperties(target, [assignment()]));
      },
    });
  };
  return {
    editProperty: property && (() => editAtPrompt(property)),
    setProperty: () => ui.open(setForm(ui, selection)),
    unsetProperty:
      property?.from != null &&
      (() =>
        change(ui, selection, property.from === 'service', (target) => planUnsetProperties(target, [property.name]))),
  };
}

function setForm(ui: Ui, selection: Selection) {
  const { fmri, property } = selection;
  const { text, isList } = property ? asText(property) : { text: '', isList: false };
  return new FormDialog(ui, {
    title: `Set a property of ${fmri}`,
    values: { name: property?.name, value: text, form: isList ? LIST : ONE_VALUE },
    pages: [
      {
        fields: [
          { name: 'name', label: 'Property', placeholder: 'group/property' },
          { name: 'value', label: 'Value' },
          { name: 'form', label: 'Value is', choices: [ONE_VALUE, LIST], hint: 'A list is written ["a", "b"].' },
          { name: 'type', label: 'Type', placeholder: 'unchanged', hint: 'A new property needs one, such as astring.' },
          { name: 'level', label: 'Set on', choices: ['instance', 'service'] },
          { name: 'action', label: 'Then', choices: ['refresh', RESTART] },
        ],
      },
    ],
    submit({ name, value, form, type, level, action }, close) {
      const assignment = { name: name.trim(), values: valuesIn(value, form === LIST), type: type.trim() || undefined };
      const onChanged = () => {
        close();
        selection.onChanged();
      };
      change(ui, { ...selection, onChanged }, level === 'service', (target) =>
        planSetProperties(target, [assignment], { restart: action === RESTART }),
      );
    },
  });
}

/** The plan comes from a fresh reading, never from the row on the screen. */
function change(ui: Ui, { fmri, onChanged }: Selection, onService: boolean, plan: (target: PropertyTarget) => Plan) {
  const { host } = ui;
  const makePlan = async () => {
    const services = requireLoaded(await loadServices(host));
    const service = findInstance(services, fmri);
    if (!service) throw new SolopsError(`${fmri} no longer exists`);
    return plan(await loadPropertyTarget({ host, services, service }, { service: onService }));
  };
  ui.change(makePlan, { onOutcome: onChanged });
}

/** What one line of text cannot hold is edited as JSON. A masked value is not offered, lest the mask be stored. */
function asText({ name, values, secret }: DescribedProperty): { text: string; isList: boolean } {
  const isList = values.length > 1 || !values.every(isPrintable) || name.endsWith('/environment');
  if (secret && values.some((value) => value.endsWith(MASK))) return { text: '', isList };
  return { text: isList ? printableJson(values) : (values[0] ?? ''), isList };
}

function valuesIn(text: string, isList: boolean): string[] {
  if (!isList) return [text];
  const list = parseJson(text);
  if (Array.isArray(list) && list.every((item) => typeof item === 'string')) return list;
  throw new SolopsError('this is not a list of values', { help: 'Write each in double quotes: ["a", "b"].' });
}

/** The parser's own message would cite the text, which may be a secret. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
