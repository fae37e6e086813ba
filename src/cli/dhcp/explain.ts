import { type ExplainedOption, type Explanation, explainClient } from '../../dhcp/explain.js';
import { printable } from '../../text/printable.js';
import { print, printJson } from '../output.js';
import { formatTable, type ListColumn } from '../table.js';
import { readDhcp, type SourceOptions } from './load.js';
import { reportUnread, unreadFailure } from './unread.js';

const COLUMNS: ListColumn<ExplainedOption>[] = [
  { name: 'option', value: ({ name }) => name },
  { name: 'value', value: ({ value }) => value ?? '(set)' },
  { name: 'from', value: ({ macro, via }) => (macro === null ? '(the server)' : [...via, macro].join(' > ')) },
  {
    name: 'overrides',
    value: ({ overrides }) => overrides.map(({ macro, value }) => `${value ?? '(set)'} from ${macro}`).join('; '),
  },
];

export async function explain(
  client: string,
  options: SourceOptions & { class?: string; network?: string },
): Promise<void> {
  const { config } = await readDhcp(options);
  const explanations = explainClient(config, { client, vendorClass: options.class, network: options.network });
  if (options.json) printJson({ explanations, error: unreadFailure(config.networks, options) });
  else print(explanations.map(describe).join('\n\n'));
  // The client may have another address in a table that could not be read.
  if (!options.from) reportUnread(config.networks, options);
}

function describe({ ip, network, clientId, mac, state, macros, options, notes }: Explanation): string {
  const heading = [ip && `${ip} (${state})`, network && `network ${network}`, clientId && `client ${mac ?? clientId}`];
  const order = macros.map(
    ({ role, name, exists }, index) =>
      `  ${index + 1}. ${role.padEnd(8)} ${printable(name)}${exists ? '' : ' (no such macro)'}`,
  );
  const lines = [
    heading.filter(Boolean).join(', '),
    'Macros, of which later ones win:',
    ...order,
    '',
    formatTable(options, COLUMNS),
  ];
  return [...lines, ...(notes.length > 0 ? ['', ...notes.map(printable)] : [])].join('\n');
}
