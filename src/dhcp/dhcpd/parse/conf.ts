import { InputError } from '../../../text/errors.js';
import { MEGABYTE } from '../../../text/format.js';
import { type AddressSpan, prefixOfMask, toAddress } from '../../ipv4.js';
import type { DhcpWarning } from '../../model.js';
import { type ConfFile, MAX_CONF_BYTES, MAX_INCLUDE_DEPTH, MAX_INCLUDES, statementsOf } from './conf-files.js';
import { type DhcpdHost, inUsualForm, isAddressOrName, readHost, type Span } from './hosts.js';
import { concealSecrets } from './secrets.js';
import { commaList, type Statement, wordAt } from './statements.js';
import { addressNumber } from './values.js';

export interface DhcpdSubnet extends AddressSpan {
  address: string;
  prefix: number;
  sharedNetwork: string | null;
  /** Its own, or those of the nearest scope around it. Each is an address or a DNS name. */
  routers: string[];
}

export interface DhcpdRange extends AddressSpan {
  /** The `allow` and `deny` statements of its pool, sorted. */
  permits: string[];
  failoverPeer: string | null;
  /** Set when its pool has `option routers`. */
  routers?: string[];
  file: string;
  line: number;
}

/** An `include` statement. The span is that of its quoted name. */
export interface DhcpdInclude extends Span {
  file: string;
  included: string;
}

export interface DhcpdConf {
  /** The main file first. Their text has the secrets of any keys. */
  files: ConfFile[];
  includes: DhcpdInclude[];
  /** Sorted by address, as the ranges are. */
  subnets: DhcpdSubnet[];
  ranges: DhcpdRange[];
  hosts: DhcpdHost[];
  failoverPeers: string[];
  hasIpv6: boolean;
  warnings: DhcpWarning[];
}

/** Gives the file that an `include` names, or the reason why it cannot. */
export type IncludeReader = (name: string) => ConfFile | { problem: string };

/** What a declaration takes from those around it. */
interface Scope {
  routers?: string[];
  /** The routers of a group or a host, which go before those of the client's subnet. */
  hostRouters?: string[];
  sharedNetwork: string | null;
  pool?: Pick<DhcpdRange, 'permits' | 'failoverPeer' | 'routers'>;
}

type Placed = Statement & { file: ConfFile };

const DECLARATIONS = new Set(['subnet', 'shared-network', 'group', 'pool', 'host']);
/** After another word on a new line, one of these shows that a semicolon is missing. */
const STARTS_STATEMENT = new Set([...DECLARATIONS, 'range', 'fixed-address', 'include']);
const COMMON_STATEMENTS =
  /^(?:subnet6?|shared-network|group|host|option|include|key|class|failover|authoritative|not|allow|deny|[a-z]+-[a-z-]+)$/;

/**
 * Reads dhcpd.conf(5), as far as it decides who gets which address. Other statements are passed over.
 *
 *     shared-network floor2 {
 *       subnet 192.0.2.0 netmask 255.255.255.0 { option routers 192.0.2.1; }
 *       pool { allow members of "phones"; range 192.0.2.100 192.0.2.199; }
 *     }
 */
export function parseDhcpdConf(main: ConfFile, readInclude: IncludeReader = () => NO_INCLUDES): DhcpdConf {
  return new ConfReader(readInclude).read(main);
}

const NO_INCLUDES = { problem: 'no way to read it was given' };

export function emptyConf(): DhcpdConf {
  return {
    files: [],
    includes: [],
    subnets: [],
    ranges: [],
    hosts: [],
    failoverPeers: [],
    hasIpv6: false,
    warnings: [],
  };
}

class ConfReader {
  readonly #conf = emptyConf();
  /** For each statement, the files that lead to it, its own last. */
  readonly #chains = new WeakMap<Statement, ConfFile[]>();
  #bytes = 0;

  constructor(private readonly readInclude: IncludeReader) {}

  read(main: ConfFile): DhcpdConf {
    const statements = this.#open(main);
    requireConfiguration(main, statements);
    this.#walk(this.#expand(statements, [main]), { sharedNetwork: null });
    this.#conf.subnets.sort((left, right) => left.first - right.first || right.last - left.last);
    this.#conf.ranges.sort((left, right) => left.first - right.first);
    return this.#conf;
  }

  #open(file: ConfFile): Statement[] {
    this.#bytes += file.text.length;
    if (this.#bytes > MAX_CONF_BYTES) {
      const limit = `${MAX_CONF_BYTES / MEGABYTE} MB`;
      throw new InputError(`with this file the configuration is larger than the limit of ${limit}`, {
        file: file.path,
      });
    }
    if (!this.#conf.files.some(({ path }) => path === file.path)) this.#conf.files.push(file);
    return statementsOf(file);
  }

  /** The statements of one scope, with those of an included file in place of its `include`. */
  #expand(statements: readonly Statement[], chain: ConfFile[]): Placed[] {
    const file = chain.at(-1) as ConfFile;
    return statements.flatMap((statement) => {
      const placed = { ...statement, file };
      this.#checkEnding(placed);
      if (statement.body) this.#chains.set(placed, chain);
      return statement.keyword === 'include' ? this.#include(placed, chain) : [placed];
    });
  }

  #checkEnding(statement: Placed): void {
    const { words, line, keyword, isUnended } = statement;
    const runsOn = words.some(
      (word, index) => word.line > (words[index - 1]?.line ?? line) && STARTS_STATEMENT.has(wordAt(statement, index)),
    );
    if (runsOn || isUnended) this.#complain(statement, 'this statement has no ";"');
    else if (DECLARATIONS.has(keyword) && !statement.body) this.#complain(statement, 'this declaration has no "{"');
  }

  #include(statement: Placed, chain: ConfFile[]): Placed[] {
    const [name] = statement.words;
    const place = { file: statement.file.path, line: statement.line };
    if (!name?.isQuoted || /[;\n]/.test(name.text)) throw new InputError('include takes a file name in quotes', place);
    if (chain.length > MAX_INCLUDE_DEPTH) {
      throw new InputError(`includes nest deeper than the limit of ${MAX_INCLUDE_DEPTH}`, place);
    }
    if (this.#conf.includes.length >= MAX_INCLUDES) {
      throw new InputError(`there are more includes than the limit of ${MAX_INCLUDES}`, place);
    }
    const file = this.readInclude(name.text);
    if ('problem' in file) throw new InputError(`cannot include ${name.text}: ${file.problem}`, place);
    const paths = chain.map(({ path }) => path);
    if (paths.includes(file.path)) {
      const loop = [...paths.slice(paths.indexOf(file.path)), file.path].join(' includes ');
      throw new InputError(`the includes form a loop: ${loop}`, place);
    }
    this.#conf.includes.push({ file: place.file, included: file.path, start: name.start, end: name.end });
    return this.#expand(this.#open(file), [...chain, file]);
  }

  #walk(statements: readonly Placed[], outer: Scope): void {
    const scope = { ...outer, routers: this.#routersIn(statements) ?? outer.routers };
    for (const statement of statements) {
      const { keyword, body } = statement;
      if (keyword === 'range') this.#addRange(statement, scope);
      else if (keyword === 'subnet6') this.#conf.hasIpv6 = true;
      else if (keyword === 'failover' && body) this.#conf.failoverPeers.push(statement.words[1]?.text ?? '');
      else if (DECLARATIONS.has(keyword) && body) this.#declare(statement, body, scope);
    }
  }

  #declare(declaration: Placed, written: readonly Statement[], scope: Scope): void {
    const body = this.#expand(written, this.#chains.get(declaration) ?? []);
    const routers = this.#routersIn(body);
    switch (declaration.keyword) {
      case 'host':
        this.#addHost(declaration, body, routers ?? scope.hostRouters);
        break;
      case 'subnet':
        this.#addSubnet(declaration, { ...scope, routers: routers ?? scope.routers });
        this.#walk(body, { ...scope, hostRouters: undefined });
        break;
      case 'shared-network':
        this.#walk(body, { ...scope, sharedNetwork: declaration.words[0]?.text ?? '' });
        break;
      case 'pool':
        this.#walk(body, { ...scope, pool: { ...poolRules(body), routers } });
        break;
      default:
        this.#walk(body, { ...scope, hostRouters: routers ?? scope.hostRouters });
    }
  }

  /** An option holds in its whole scope, wherever it stands there. One set from an expression is not known. */
  #routersIn(statements: readonly Placed[]): string[] | undefined {
    const isRouters = (one: Statement) => one.keyword === 'option' && wordAt(one, 0) === 'routers';
    const option = statements.findLast(isRouters);
    if (!option) return undefined;
    const routers = commaList(option.words.slice(1))?.map(({ text }) => text) ?? [];
    return routers.filter(isAddressOrName).map(inUsualForm);
  }

  #addSubnet(statement: Placed, { sharedNetwork, routers = [] }: Scope): void {
    const first = addressNumber(wordAt(statement, 0));
    const prefix = wordAt(statement, 1) === 'netmask' ? prefixOfMask(inUsualForm(wordAt(statement, 2))) : undefined;
    const size = 2 ** (32 - (prefix ?? 32));
    if (first === undefined || prefix === undefined || first % size !== 0) {
      this.#complain(statement, 'this subnet is not a network address with its netmask');
      return;
    }
    const address = toAddress(first);
    this.#conf.subnets.push({ address, prefix, first, last: first + size - 1, sharedNetwork, routers });
  }

  #addRange(statement: Placed, { pool }: Scope): void {
    const words = statement.words.slice(wordAt(statement, 0) === 'dynamic-bootp' ? 1 : 0);
    const ends = words.flatMap(({ text }) => addressNumber(text) ?? []);
    if (ends.length !== words.length || ends.length < 1 || ends.length > 2) {
      this.#complain(statement, 'this range is not one address or two');
      return;
    }
    this.#conf.ranges.push({
      first: Math.min(...ends),
      last: Math.max(...ends),
      ...(pool ?? { permits: [], failoverPeer: null }),
      file: statement.file.path,
      line: statement.line,
    });
  }

  #addHost(declaration: Placed, body: readonly Placed[], routers: string[] | undefined): void {
    const { file, start, end } = declaration;
    const complain = (statement: Statement, message: string) => this.#complain({ file, ...statement }, message);
    const { host, addressSpans } = readHost(declaration, body, complain);
    const isOneFile = body.every((statement) => statement.file === file);
    const place = { file: file.path, start, end, addresses: isOneFile ? addressSpans : [] };
    this.#conf.hosts.push({ ...host, comment: firstComment(file.text.slice(start, end)), routers, place });
  }

  /** Only the keyword is quoted, since a statement that runs on can take in a secret. */
  #complain({ file, line, keyword }: Placed, message: string): void {
    const text = STARTS_STATEMENT.has(keyword) || /^(?:option|hardware)$/.test(keyword) ? keyword : 'a setting';
    this.#conf.warnings.push({ origin: file.path, line, text, message });
  }
}

function poolRules(body: readonly Statement[]): Pick<DhcpdRange, 'permits' | 'failoverPeer'> {
  const written = ({ keyword, words }: Statement) =>
    [keyword, ...words.map(({ text, isQuoted }) => (isQuoted ? `"${text}"` : text.toLowerCase()))].join(' ');
  const permits = body.filter(({ keyword }) => keyword === 'allow' || keyword === 'deny').map(written);
  const failover = body.find(({ keyword }) => keyword === 'failover');
  return { permits: permits.sort(), failoverPeer: failover?.words[1]?.text ?? null };
}

function firstComment(declaration: string): string {
  if (!declaration.includes('#')) return '';
  const withoutStrings = concealSecrets(declaration).replace(/(#[^\n]*)|"(?:[^"\\]|\\.){0,1000}"/g, '$1');
  return /#(.*)/.exec(withoutStrings)?.[1]?.trim() ?? '';
}

function requireConfiguration({ path }: ConfFile, statements: readonly Statement[]): void {
  const ofLeases = statements.find(({ keyword }) => /^(?:lease|authoring-byte-order)$/.test(keyword));
  if (!ofLeases && statements.some(({ keyword }) => COMMON_STATEMENTS.test(keyword))) return;
  const other = statements.length === 0 ? 'it has no statement' : 'it has no statement of dhcpd';
  throw new InputError(`this is not a dhcpd configuration: ${ofLeases ? 'it looks like a lease file' : other}`, {
    file: path,
    line: (ofLeases ?? statements[0])?.line,
  });
}
