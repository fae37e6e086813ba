import { type Command, Option } from 'commander';
import { DEMO_HOSTS, type DemoHost } from '../host/origin.js';
import type { Elevation } from '../host/runner.js';

/** Accepted before or after any subcommand; read them with `command.optsWithGlobals()`. */
export interface GlobalOptions {
  host?: string[];
  sshConfig?: string;
  replay?: string;
  demo?: boolean;
  demoHost?: DemoHost;
  local?: boolean;
  zone?: string;
  /** False under `--no-zones`. */
  zones?: boolean;
  elevate?: Elevation;
  config?: string;
  readOnly?: boolean;
  dryRun?: boolean;
  yes?: boolean;
  json?: boolean;
}

export interface ListOptions {
  /** `-H` */
  H?: boolean;
  /** `-o` */
  o?: string[];
  /** `-s` */
  s?: string[];
  json?: boolean;
}

/** `--demo-host` says so too. */
export function isDemo({ demo, demoHost }: GlobalOptions): boolean {
  return demo === true || demoHost !== undefined;
}

export function addGlobalOptions(program: Command): Command {
  return program
    .option('--host <[user@]host>', 'work on this host, through ssh', repeated)
    .option('--ssh-config <file>', 'read this file in place of ~/.ssh/config (or set SOLOPS_SSH_CONFIG)')
    .option('--replay <dir>', 'work on a recording that `solops record` made')
    .option('--demo', 'work on a simulated host; nothing real changes')
    .addOption(new Option('--demo-host <name>', 'like --demo, on this one of the simulated hosts').choices(DEMO_HOSTS))
    .option('--local', 'work on this machine, which is the default for a command')
    .option('--zone <name>', 'work in this zone of the host, through zlogin')
    .option('--no-zones', "leave the host's zones out of a check, a recording or the dashboard")
    .addOption(
      new Option('--elevate <program>', 'run the commands that need privilege through this program').choices([
        'pfexec',
        'sudo',
      ]),
    )
    .option(
      '--config <file>',
      'read thresholds, required services and accepted findings from this file (or set SOLOPS_CONFIG)',
    )
    .option('--read-only', 'refuse every change')
    .option('--dry-run', 'print the plan of a change, and change nothing')
    .option('--yes', 'make a change without asking first')
    .option('--json', 'print the result, or the error, as JSON');
}

/** The options of every list, as svcs has them. */
export function addListOptions(command: Command): Command {
  return command
    .option('-H', 'leave out the heading')
    .option('-o <columns>', 'columns to show, separated by commas', commaSeparated)
    .option('-s <columns>', 'columns to sort by; a leading - reverses one', commaSeparated);
}

/** Collects an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function commaSeparated(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((item) => item.trim())];
}
