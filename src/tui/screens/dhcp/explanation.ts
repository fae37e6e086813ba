import { type ExplainedOption, type ExplainInput, type Explanation, explainClient } from '../../../dhcp/explain.js';
import type { Ui } from '../../ui.js';
import { FormDialog } from '../../views/form-dialog.js';
import { Pager } from '../../views/pager.js';
import { feedStatus } from '../../widgets/feed-status.js';
import { type Fact, facts, prose, type StyledLine, section, span } from '../../widgets/styled.js';

/** Asks which client to explain. */
export function askForExplanation(ui: Ui): void {
  const fields = [
    { name: 'client', label: 'Client', hint: 'An address or a MAC.' },
    { name: 'vendorClass', label: 'Vendor class', hint: 'What the client sends as its class, if that matters here.' },
  ] as const;
  const submit = ({ client, vendorClass }: Record<'client' | 'vendorClass', string>) =>
    openExplanation(ui, { client, vendorClass: vendorClass || undefined });
  ui.open(new FormDialog(ui, { title: 'Explain a client', pages: [{ fields: [...fields] }], submit }));
}

/** The options that a client gets, and the macro that each comes from. */
export function openExplanation(ui: Ui, input: ExplainInput): void {
  const feed = ui.data.feeds.dhcp;
  const explanations = feed.value ? explainClient(feed.value, input) : [];
  const lines = (width: number) => explanations.flatMap((explanation) => explanationLines(explanation, width));
  ui.open(
    new Pager(ui, {
      title: () => [span(`What ${input.client} gets`, 'strong')],
      status: () => feedStatus(feed),
      lines,
    }),
  );
}

function explanationLines(
  { ip, state, mac, clientId, macros, options, notes }: Explanation,
  width: number,
): StyledLine[] {
  const order = macros.map(
    ({ role, name, exists }): Fact => [role, exists ? name : `${name} (no such macro)`, exists ? undefined : 'muted'],
  );
  return [
    ...facts(
      [
        ['Address', ip && `${ip} (${state})`],
        ['Client', mac ?? clientId],
      ],
      width,
    ),
    ...section('Options', facts(options.map(optionFact), width)),
    ...section('Macros, in order: a later one overrides an earlier', facts(order, width)),
    ...section(
      'Notes',
      notes.flatMap((note) => prose(note, width, 'warning')),
    ),
    [],
  ];
}

function optionFact({ name, value, macro, via, overrides }: ExplainedOption): Fact {
  const origin = macro === null ? 'the server' : `macro ${[...via, macro].join(' > ')}`;
  const overridden = overrides.map((earlier) => `, over ${earlier.value ?? 'set'} from ${earlier.macro}`).join('');
  return [name, `${value ?? 'set'}  (from ${origin}${overridden})`];
}
