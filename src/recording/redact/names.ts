import { Aliases, anyOf, findAll, type Replacer } from './aliases.js';

// Where output names a host, whatever the name looks like.
const HOST_LABELS = [
  /^[ \t]{0,40}Host[ \t]{0,40}:[ \t]{1,40}/,
  /[:/](?:server-id|host-name|system-name|domain-name)=/,
  /^HOSTS_DOMAIN=/,
  /:(?:(?:DNS|NIS|NW_)dmain|NIS\+dom|TFTPsrvN|BootSrvN|\w{1,16}NM)="?/,
];
const HOST_FIELD = new RegExp(
  String.raw`(?<=${HOST_LABELS.map(({ source }) => source).join('|')})\w[\w.-]{0,252}`,
  'gm',
);
// Where a name is most likely a host's: in a URL, or before an NFS path.
const HOST_PLACES = [
  /\b(?:https?|t?ftp|nfs|ldaps?):\/\/(?:[^\s/@]{1,200}@)?([a-z][\w-]{0,62})[:/]/gi,
  /="([a-z][\w-]{0,62}):\//gi,
];

const TOP_LEVEL = words(`com org net edu gov mil int io biz info local lan corp internal intranet home example test
  at au be br ca ch cn cz de dk es eu fi fr ie it jp kr nl no nz ru se tw uk us za`);
const LABEL = '[a-z0-9][a-z0-9-]{0,62}';
// The vendors' article links, fault classes and Java packages all look like host names.
const CLASS_OR_PACKAGE = /^(?:fault|defect|ereport|ireport|alert|upset|list|resource|java|javax)\./;
const VENDOR_SITE = /(?:^|\.)(?:(?:sun|oracle)\.com|(?:illumos|opensolaris|zfsonlinux)\.org|openzfs\.github\.io)$/;
const NOT_A_HOST = new RegExp(`${CLASS_OR_PACKAGE.source}|${VENDOR_SITE.source}`);

/** Host names that give nothing away, and that the commands' own output uses, so that replacing them would garble it. */
const ORDINARY_WORDS = new Set(
  words(`localhost unknown global solaris sun sunos oracle illumos omnios openindiana smartos default system network
  site application milestone svc lrc svcs fmri name state enabled disabled online offline degraded maintenance none
  error restart refresh dependency restarter manifest logfile reason see impact true false file host server platform
  time fault faulty major minor critical action response description problem status suspect resource chassis module
  version active disk dev cpu mem zfs zpool pool config scan scrub errors mirror raidz raidz1 raidz2 raidz3 log logs
  cache spare spares special dedup size used avail alloc free cap health read write capacity dhcp macro symbol client
  flags lease include locale subnet router vendor relay running inet etc var lib cat tail http https www support
  configured incomplete installed ready mounted shutting down unavailable native ipkg lipkg sparse pkgsrc joyent
  minimal lx bhyve kvm kz solaris10 shared excl zone zones legacy run uninitialized absent next contract id require
  optional exclude all any`),
);

/** Host names become anon1, anon2…, and domains domain1.example…, in any case and wherever they occur. */
export function nameReplacer(texts: readonly string[], hostNames: readonly string[]) {
  const hosts = new Aliases((number) => `anon${number}`);
  const domains = new Aliases((number) => `domain${number}.example`);
  const fields = texts.flatMap((text) => text.match(HOST_FIELD) ?? []);
  const named = [...hostNames, ...fields, ...findAll(texts, HOST_PLACES)].map((name) => name.toLowerCase());
  const dotted = named.filter((name) => name.includes('.') && /[a-z]/.test(name));
  const firstLabel = (name: string) => name.replace(/\..*/s, '');
  const isDistinctive = (name: string) => name.length > 1 && /[a-z-]/.test(name) && !ORDINARY_WORDS.has(name);
  const shortNames = [...hostNames.map((name) => firstLabel(name.toLowerCase())), ...named].filter(
    (name) => !name.includes('.') && isDistinctive(name),
  );
  const ownDomains = dotted.map((name) => name.replace(/^[^.]*\.(?=.*\.)/, ''));

  const aliasOf = (name: string) => {
    const [label = '', ...rest] = name.toLowerCase().split('.');
    if (rest.length === 0) return hosts.of(label);
    const isDomain = rest.length === 1 && !shortNames.includes(label);
    return isDomain ? domains.of(name.toLowerCase()) : `${hosts.of(label)}.${domains.of(rest.join('.'))}`;
  };
  const fullName = `(?<![\\w.-])(?:${LABEL}\\.){0,10}(?:${anyOf(ownDomains)}|${LABEL}\\.${anyOf(TOP_LEVEL)})(?![\\w-]|\\.\\w)`;
  const pattern = new RegExp(`${fullName}|(?<![a-z0-9])${anyOf([...dotted, ...shortNames])}(?![a-z0-9])`, 'gi');
  const replace: Replacer = (text) =>
    text
      .replace(pattern, (name) => (NOT_A_HOST.test(name.toLowerCase()) ? name : aliasOf(name)))
      .replace(HOST_FIELD, (name) => (ORDINARY_WORDS.has(name.toLowerCase()) ? aliasOf(name) : name));
  return { aliasOf, replace };
}

function words(text: string): string[] {
  return text.split(/\s+/);
}
