import type { Redaction } from '../../recording/contents.js';
import { InputError } from '../../text/errors.js';
import { type Statement, StatementReader, type Token, wordAt } from './parse/statements.js';
import { addressNumber } from './parse/values.js';

type AliasOf = (series: string, value: string) => string;

/** What solops reads. Any other statement can have any text, and is left out, as comments are. */
const KEPT = new Set(
  `subnet subnet6 shared-network group pool host range allow deny failover include lease-file-name hardware fixed-address
  lease starts ends binding abandoned deleted client-hostname my partner`.split(/\s+/),
);
const KEPT_OPTIONS = new Set(['routers', 'dhcp-client-identifier']);
/** Each word after these is an address or a name. */
const TAKE_NAMES = new Set(['shared-network', 'group', 'host', 'fixed-address', 'option']);
const MAC = /^[0-9a-f]{1,2}(?::[0-9a-f]{1,2}){5}$/i;

/** For the configuration and the lease file. The general patterns then replace the addresses and MACs. */
export const DHCPD_REDACTION: Redaction = { hasSubnets: true, scrub: keepWhatIsRead };

function keepWhatIsRead(text: string, aliasOf: AliasOf): string {
  const reader = new StatementReader(text);
  const lines: string[] = [];
  try {
    for (let statement = reader.next(); statement; statement = reader.next()) {
      lines.push(reader.isCutOff ? 'lease {' : written(statement, aliasOf, ''));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The copy is as unreadable as the original.
    lines.push('}');
  }
  return lines.join('');
}

function written(statement: Statement, aliasOf: AliasOf, indent: string): string {
  const { keyword, words, body } = statement;
  if (!(keyword === 'option' ? KEPT_OPTIONS.has(wordAt(statement, 0)) : KEPT.has(keyword))) return '';
  const shown = words.map((word, index) =>
    keyword === 'option' && index === 0 ? word.text : shownWord(keyword, word, aliasOf),
  );
  const head = indent + [keyword, ...shown].join(' ');
  if (!body) return `${head};\n`;
  return `${head} {\n${body.map((inner) => written(inner, aliasOf, `${indent}  `)).join('')}${indent}}\n`;
}

function shownWord(keyword: string, { text, isQuoted }: Token, aliasOf: AliasOf): string {
  if (keyword === 'include' || keyword === 'lease-file-name') return `"${text}"`;
  const alias = () => aliasOf('name', text).replace(' ', '-');
  if (isQuoted) return `"${alias()}"`;
  if (text === ',' || MAC.test(text) || (keyword !== 'host' && addressNumber(text) !== undefined)) return text;
  // A hardware address that is no MAC must still be bytes.
  if (keyword === 'hardware' && text.includes(':')) return alias().replace(/\D/g, '').replace(/\B/g, ':');
  if (keyword === 'option' && text.includes(':')) return `"${alias()}"`;
  return TAKE_NAMES.has(keyword) ? alias() : text;
}
