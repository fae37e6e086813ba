import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const SERVER_IP = '192.0.2.5';
export const SETTINGS = 'etc/inet/dhcpsvc.conf';
const STATE = 'dhcp.json';

/** Ends a tool with a message and an exit status. */
export class Failure extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** What the three tools share: the tables, the daemon, and the faults that a test asked for. */
export class Server {
  stdout = '';
  stderr = '';

  constructor(root) {
    this.root = root;
    this.stored = this.readFile(STATE) ?? '{}';
    const empty = {
      hostname: 'standin',
      entries: [],
      tables: {},
      // DAEMON_ENABLED, and then what SMF knows.
      enabled: false,
      serviceEnabled: false,
      running: false,
      stopping: 0,
      contract: 70,
      reloads: 0,
      faults: {},
    };
    this.state = { ...empty, ...JSON.parse(this.stored) };
    this.stored = JSON.stringify(this.state);
  }

  save() {
    const text = JSON.stringify(this.state);
    if (text !== this.stored) this.writeFile(STATE, text);
  }

  readFile(path) {
    return existsSync(join(this.root, path)) ? readFileSync(join(this.root, path), 'utf8') : undefined;
  }

  writeFile(path, text) {
    const file = join(this.root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, text);
    renameSync(`${file}.new`, file);
  }

  get configured() {
    return this.readFile(SETTINGS) !== undefined;
  }

  /** The start of the names of the live store's files, or of those of the store that -r and -p name. */
  storePrefix({ r, p } = {}) {
    const setting = (key) => new RegExp(`^${key}=(.*)`, 'm').exec(this.readFile(SETTINGS))[1];
    return `${p ?? setting('PATH')}/${r ?? setting('RESOURCE')}1_`;
  }

  /** A store that is not live is kept as one file of JSON for each table. */
  removeOldTable(options, name, status) {
    const file = this.storePrefix(options) + name.replaceAll('.', '_');
    if (this.readFile(file) === undefined) throw new Failure(`Table for ${name} does not exist.`, status);
    rmSync(join(this.root, file));
  }

  entry(type, name) {
    return this.state.entries.find((entry) => entry.type === type && entry.name === name);
  }

  /** The record written last is listed first. */
  addEntry(type, name, value) {
    this.state.entries.unshift({ type, name, value });
  }

  signal(status) {
    if (!this.state.running) throw new Failure('Unable to signal the daemon to reload the dhcptab', status);
    this.state.reloads += 1;
  }

  /** By netmasks(4), then by class. */
  maskOf(address) {
    this.netmasks ??= new Map((this.readFile('etc/inet/netmasks') ?? '').split('\n').map((line) => line.split(/\s+/)));
    for (let bits = 32; bits > 0; bits--) {
      const mask = dotted(-1 << (32 - bits));
      if (this.netmasks.get(dotted(number(address) & number(mask))) === mask) return mask;
    }
    const classMask = maskOfClass(address);
    return this.netmasks.get(dotted(number(address) & number(classMask))) ?? classMask;
  }

  tableName(address) {
    return dotted(number(address) & number(this.maskOf(address)));
  }
}

function maskOfClass(address) {
  const firstOctet = number(address) >>> 24;
  if (firstOctet < 128) return '255.0.0.0';
  return firstOctet < 192 ? '255.255.0.0' : '255.255.255.0';
}

export function number(address) {
  return address.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
}

export function dotted(value) {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255).join('.');
}

export function row(widths, cells) {
  return `${cells.map((cell, index) => String(cell).padEnd(widths[index] ?? 0)).join('\t')}\n`;
}

/** Like getopt, except that a separate value which starts with a dash is taken for an option. */
export function readOptions(args, takingValue, usageStatus) {
  const options = {};
  const operands = [];
  // In the C locale the JVM has no way to write a byte outside ASCII.
  const rest = args.map((word) =>
    Buffer.from(word)
      .toString('latin1')
      .replace(/[\x80-\xff]/g, '?'),
  );
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (!word.startsWith('-') || operands.length > 0) operands.push(word);
    else if (!takingValue.includes(word[1])) options[word[1]] = true;
    else if (word.length > 2) options[word[1]] = word.slice(2);
    else if (rest.length === 0 || rest[0].startsWith('-'))
      throw new Failure(`option requires an argument -- ${word[1]}`, usageStatus);
    else options[word[1]] = rest.shift();
  }
  return { options, operands };
}
