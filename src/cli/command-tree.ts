import type { Command, Option } from 'commander';

export interface CommandNode {
  command: Command;
  /** The words that lead to it: `solops`, `service`, `list`. */
  path: string[];
  /** Its own options and those of the commands above it. */
  options: Option[];
}

/** A command and all those below it, for the manual pages and shell completion. */
export function commandTree(command: Command, above?: CommandNode): CommandNode[] {
  const own = command.options.filter((option) => !option.hidden);
  const node = {
    command,
    path: [...(above?.path ?? []), command.name()],
    options: [...own, ...(above?.options ?? [])],
  };
  return [node, ...visibleSubcommands(command).flatMap((subcommand) => commandTree(subcommand, node))];
}

export function visibleSubcommands(command: Command): Command[] {
  const visible = command.createHelp().visibleCommands(command);
  return command.commands.filter((subcommand) => visible.includes(subcommand));
}

/** One line about a command. */
export function summaryOf(command: Command): string {
  return command.summary() || (command.description().split(/\.\s|\.$/)[0] ?? '');
}
