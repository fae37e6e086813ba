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
    .option('--host <[user@]host>', 'run the commands there, through ssh', repeated)
    .option('--ssh-config <file>', 'read this file in place of ~/.ssh/config (or set SOLOPS_SSH_CONFIG)')
    .option('--replay <dir>', 'answer from a recording')
    .option('--demo', 'answer from the synthetic host in the package')
    .addOption(new Option('--demo-host <name>', 'as --demo, and choose which synthetic host').choices(DEMO_HOSTS))
    .option('--local', 'use this machine')
    .option('--zone <name>', 'work in this zone of the host, through zlogin')
    .option('--no-zones', "leave the host's zones out of a check, a recording or the dashboard")
    .addOption(new Option('--elevate <program>', 'prefix for commands that need privilege').choices(['pfexec', 'sudo']))
    .option('--config <file>', 'thresholds, required services and accepted findings (or set SOLOPS_CONFIG)')
    .option('--read-only', 'refuse every change')
    .option('--dry-run', 'on a change, print the plan and stop')
    .option('--yes', 'on a change, do not ask')
    .option('--json', 'print the result as JSON');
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
