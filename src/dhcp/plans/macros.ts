import type { Plan, Step } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { DEFAULT_STORE_PATH } from '../commands.js';
import { includesOf } from '../macros.js';
import { type DhcpConfig, type Dhcptab, knownAddresses, type Macro, type MacroOption } from '../model.js';
import { readTypedOptions } from '../options/entries.js';
import { splitDefinition } from '../parse/definition.js';
import { loadDhcptab } from '../queries.js';
import { saveDhcptab } from './backup.js';
import { readMacroName, requireMacro } from './fields.js';
import { newEntries, setOptions, toMacro, unsetOption } from './macro-entries.js';
import { type Change, type Check, dhcpPlan, given, NO_CHANGE, reloadingStep, requireServer } from './plan.js';
import { requireStorableName } from './tool-text.js';

export interface MacroInput {
  name: string;
  /** Each is `Name=value`, a bare flag, or a whole `:Name=value:Flag:`. */
  options: readonly string[];
}

export interface MacroEditInput extends Partial<MacroInput> {
  name: string;
  /** Option names to take out, or `Include=NAME` for one Include of several. */
  unset?: readonly string[];
  /** The options are the whole new macro, not changes to it. */
  replace?: boolean;
}

export const REREAD_NOTICE = 'The daemon rereads its macros within a minute; clients see the change when they renew.';

export function planCreateMacro(config: DhcpConfig, input: MacroInput): Plan {
  const name = readMacroName(input.name);
  return dhcpPlan({ title: `Create macro ${name}`, done: `Created macro ${name}.` }, createMacro(config, input));
}

export function createMacro(config: DhcpConfig, input: MacroInput): Change {
  const dhcptab = requireDhcptab(config);
  const name = readMacroName(input.name);
  requireNewName(dhcptab, name);
  const macro = toMacro(config, name, newEntries(config, readTypedOptions(input.options)));
  const steps = [reloadingStep('dhtadm', '-A', '-m', name, '-d', macro.definition)];
  return { steps, consequences: [REREAD_NOTICE], checks: [checkMacro(name, macro.options)] };
}

export function planEditMacro(config: DhcpConfig, input: MacroEditInput): Plan {
  const { name, definition } = requireMacro(requireDhcptab(config), input.name);
  const change = editMacro(config, input);
  const details = `It is now ${definition}`;
  return dhcpPlan({ title: `Edit macro ${name}`, done: `Changed macro ${name}.`, details }, change);
}

/** Writes the whole definition, since `-e` changes only a first match and can leave a macro that breaks the table. */
export function editMacro(config: DhcpConfig, { options = [], unset = [], replace, ...input }: MacroEditInput): Change {
  const dhcptab = requireDhcptab(config);
  const old = requireMacro(dhcptab, input.name);
  const typed = readTypedOptions(options);
  if (typed.length + unset.length === 0) throw new SolopsError('no option to set or to take out was given');
  const { entries, problem } = splitDefinition(old.definition);
  if (problem && !replace) throw new SolopsError(`macro ${old.name} can only be replaced as a whole: ${problem}`);
  const edited = replace ? newEntries(config, typed) : setOptions(config, unset.reduce(unsetOption, entries), typed);
  const macro = toMacro(config, old.name, edited);
  if (sameOptions(macro.options, old.options)) return NO_CHANGE;
  return {
    steps: [saveMacro(old), reloadingStep('dhtadm', '-M', '-m', old.name, '-d', macro.definition)],
    consequences: [...usersOf(config, old.name).map((user) => `Macro ${old.name} is ${user}.`), REREAD_NOTICE],
    checks: [checkMacro(old.name, macro.options)],
  };
}

export function planRenameMacro(config: DhcpConfig, input: { name: string; newName: string; force?: boolean }): Plan {
  const dhcptab = requireDhcptab(config);
  const macro = requireMacro(dhcptab, input.name);
  const newName = readMacroName(input.newName);
  requireNewName(dhcptab, newName);
  const change = {
    steps: [saveMacro(macro), reloadingStep('dhtadm', '-M', '-m', macro.name, '-n', newName)],
    consequences: [...lossOfMacro(config, macro.name, input.force), REREAD_NOTICE],
    checks: [checkMacro(newName, macro.options)],
  };
  const what = `macro ${macro.name} to ${newName}`;
  return dhcpPlan({ title: `Rename ${what}`, done: `Renamed ${what}.` }, change);
}

/** A macro in use is refused without `force`. This works even when an empty macro has broken `dhtadm -P`. */
export function planDeleteMacro(config: DhcpConfig, input: { name: string; force?: boolean }): Plan {
  const name = readMacroName(input.name);
  const save =
    config.dhcptab.status === 'failed'
      ? saveDhcptabFile(config)
      : saveMacro(requireMacro(requireDhcptab(config), name));
  const change = {
    steps: [save, reloadingStep('dhtadm', '-D', '-m', name)],
    consequences: [...lossOfMacro(config, name, input.force), REREAD_NOTICE],
    checks: [checkMacro(name, undefined)],
  };
  return dhcpPlan({ title: `Delete macro ${name}`, done: `Deleted macro ${name}.`, confirmWord: name }, change);
}

export function requireDhcptab(config: DhcpConfig): Dhcptab {
  requireServer(config);
  return requireLoaded(config.dhcptab);
}

/** Without options, the macro must be gone. */
export function checkMacro(name: string, options: MacroOption[] | undefined): Check {
  return async (host) => {
    const macro = requireLoaded(await loadDhcptab(host)).macros.find((candidate) => candidate.name === name);
    if (!macro) return options ? [`Macro ${name} does not exist.`] : [];
    return options && sameOptions(macro.options, options) ? [] : [`Macro ${name} is ${macro.definition}`];
  };
}

/** Phrases such as "included by macro office". */
export function usersOf({ networks, dhcptab }: DhcpConfig, name: string): string[] {
  const macros = dhcptab.status === 'loaded' ? dhcptab.value.macros : [];
  const includers = macros.filter((macro) => macro.name !== name && includesOf(macro).includes(name));
  const byNetwork = networks.flatMap((network) => {
    if (network.address === name) return [`given to every client of network ${name}`];
    if (network.table.status !== 'loaded') return [`perhaps used in ${network.address}, which cannot be read`];
    const count = knownAddresses(network).filter(({ macro }) => macro === name).length;
    return count > 0 ? [`used by ${counted(count, 'address', 'addresses')} of ${network.address}`] : [];
  });
  return [...byNetwork, ...includers.map((macro) => `included by macro ${macro.name}`)];
}

function lossOfMacro(config: DhcpConfig, name: string, force = false): string[] {
  const users = usersOf(config, name);
  if (users.length === 0 || force)
    return users.map((user) => `Macro ${name} is ${user}: those clients lose its options.`);
  throw new SolopsError(`macro ${name} is ${users.join(', and ')}`, { help: 'Change those first, or pass --force.' });
}

function saveMacro({ name, definition }: Macro): Step {
  const isSame = (macro: Macro) => macro.name === name && macro.definition === definition;
  return saveDhcptab(({ macros }) => (macros.some(isSame) ? undefined : `macro ${name}`));
}

function saveDhcptabFile({ settings }: DhcpConfig): Step {
  const path = `${given(settings.PATH) ?? DEFAULT_STORE_PATH}/${settings.RESOURCE}1_dhcptab`;
  return { command: { argv: ['cat', path], privileged: true }, saveAs: 'dhcptab' };
}

function requireNewName({ macros }: Dhcptab, name: string): void {
  requireStorableName(name);
  if (macros.some((macro) => macro.name === name)) throw new SolopsError(`macro ${name} already exists`);
}

function sameOptions(left: readonly MacroOption[], right: readonly MacroOption[]): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}
