import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createHost, type HostOptions } from '../../src/host/host.js';
import { LocalRunner } from '../../src/host/local-runner.js';
import { detectFacts } from '../../src/host/platform.js';
import { shellQuote } from '../../src/host/quote.js';
import { findProgram } from './find-program.js';
import { scratchFolder } from './scratch.js';
import { HOST_PROGRAMS, standInCommand } from './stand-in-programs.js';

const SYSTEMS = {
  illumos: { uname: '5.11 omnios-r151050-0000000000', release: 'OmniOS v11 r151050' },
  solaris11: { uname: '5.11 11.3', release: 'Oracle Solaris 11.3 X86' },
  solaris10: { uname: '5.10 Generic_150401-01', release: 'Oracle Solaris 10 1/13 s10x_u11wos_24a X86' },
};
const FILE_PROGRAMS = ['cat', 'tail', 'tee', 'cp', 'mv', 'rm', 'ls', 'mkdir', 'chmod', 'test'];
const HOST_PATHS = ['/etc/release', '/etc/inet*', '/etc/svc*', '/lib/svc*', '/var/svc*', '/var/dhcp*', '/var/fm*'];

/**
 * A folder of programs that stand in for a Solaris host: each `test/stand-ins/NAME.mjs`, plus uname and zonename.
 * They keep their state under `root` (`$STAND_IN_ROOT`), where the file programs also find the host's own paths.
 */
export class StandInHost {
  readonly root = scratchFolder();
  readonly bin = join(this.root, 'bin');
  /** For a solops process that should see this host as its own machine. */
  readonly env = { PATH: `${this.bin}${delimiter}${process.env.PATH}`, XDG_STATE_HOME: join(this.root, 'state') };

  constructor(platform: keyof typeof SYSTEMS = 'illumos') {
    mkdirSync(this.bin);
    for (const name of HOST_PROGRAMS) this.program(name, `exec ${standInCommand(name)} "$@"`);
    for (const name of FILE_PROGRAMS) this.#install(name, redirectHostPaths(name));
    this.program('uname', `echo 'SunOS standin ${SYSTEMS[platform].uname} i86pc i386 i86pc'`);
    this.program('zonename', 'echo global');
    this.write('/etc/release', `  ${SYSTEMS[platform].release}\n`);
  }

  /** Adds or replaces a program with a shell script. Its calls are logged. */
  program(name: string, script: string) {
    this.#install(name, `printf '%s\\n' "${name} $*" >> "$STAND_IN_ROOT/calls.log"\n${script}`);
  }

  uninstall(name: string) {
    rmSync(join(this.bin, name));
  }

  /** Writes a file on the host; anything but a string becomes JSON. */
  write(path: string, content: unknown) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), typeof content === 'string' ? content : JSON.stringify(content));
  }

  read(path: string) {
    return readFileSync(join(this.root, path), 'utf8');
  }

  /** The command lines that the stand-ins have been given, oldest first. */
  calls() {
    if (!existsSync(join(this.root, 'calls.log'))) return [];
    return this.read('calls.log')
      .trimEnd()
      .split('\n')
      .map((line) => line.trimEnd());
  }

  /** This host for code in the test's own process. */
  async open(options: Partial<HostOptions> = {}) {
    const runner = new LocalRunner({ path: this.env.PATH, elevate: options.elevate });
    return createHost(runner, await detectFacts(runner), { kind: 'local', ...options });
  }

  #install(name: string, script: string) {
    const header = `#!/bin/sh\nSTAND_IN_ROOT=${shellQuote(this.root)}; export STAND_IN_ROOT`;
    writeFileSync(join(this.bin, name), `${header}\n${script}\n`, { mode: 0o755 });
  }
}

function redirectHostPaths(name: string) {
  return `for word do
  shift
  case $word in ${HOST_PATHS.join('|')}) word=$STAND_IN_ROOT$word ;; esac
  set -- "$@" "$word"
done
exec ${findProgram(name)} "$@"`;
}
