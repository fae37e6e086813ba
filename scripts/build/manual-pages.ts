import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { type CommandNode, commandTree, summaryOf, visibleSubcommands } from '../../src/cli/command-tree.js';
import { examplesOf } from '../../src/cli/examples.js';
import { createProgram } from '../../src/cli/program.js';
import { createSmfgenProgram } from '../../src/cli/smfgen/program.js';
import { item, page, roff, section } from './roff.js';
import { SPEC_PAGE, specManualPage } from './spec-manual-page.js';

const EXIT_STATUS = '0 on success, 1 if the work failed or the input is invalid, 2 for wrong usage.';
const CHECK_EXIT_STATUS = '0 OK, 1 warning, 2 critical, 3 unknown.';
const TAKING_SPECS = ['solops', 'smfgen', 'solops-validate', 'solops-import'];

/** A page for each program and for each of solops's commands, from the command definitions, and the spec's in man5 beside. */
export async function writeManualPages(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const nodes = [await createProgram(), createSmfgenProgram()].flatMap((program) => commandTree(program));
  const paged = nodes.filter(({ path }) => path.length <= 2);
  for (const node of paged) {
    const verbs = nodes.filter(({ path }) => path.length > 2 && path.slice(0, 2).join('-') === pageName(node));
    const related = paged.filter(
      (other) => other !== node && (node.path.length === 1 || other.command === node.command.parent),
    );
    writeFileSync(join(folder, `${pageName(node)}.1`), manualPage(node, verbs, related));
  }
  const formats = join(dirname(folder), 'man5');
  mkdirSync(formats, { recursive: true });
  writeFileSync(join(formats, `${SPEC_PAGE}.5`), specManualPage());
}

function manualPage(node: CommandNode, verbs: CommandNode[], related: CommandNode[]): string {
  const { command, path } = node;
  const nouns =
    path.length === 1 ? visibleSubcommands(command).flatMap((noun) => item(noun.name(), summaryOf(noun))) : [];
  const others = related.map((other) => `\\fB${roff(pageName(other))}\\fR(1)`);
  if (TAKING_SPECS.includes(pageName(node))) others.push(`\\fB${roff(SPEC_PAGE)}\\fR(5)`);
  return page(pageName(node), 1, [
    ...section('NAME', [`${roff(pageName(node))} \\- ${roff(summaryOf(command))}`]),
    ...section('SYNOPSIS', [synopsis(node)]),
    ...section('DESCRIPTION', [roff(command.description())]),
    ...section('OPTIONS', optionItems(command)),
    ...section('COMMANDS', [...nouns, ...verbs.flatMap(verbSection)]),
    ...section('EXAMPLES', exampleBlock(command)),
    ...section('EXIT STATUS', [command.name() === 'check' ? CHECK_EXIT_STATUS : EXIT_STATUS]),
    ...section('SEE ALSO', [others.join(', ')]),
  ]);
}

function verbSection(node: CommandNode): string[] {
  const { command, path } = node;
  return [
    `.SS ${roff(path.slice(1).join(' '))}`,
    synopsis(node),
    '.PP',
    roff(command.description()),
    ...optionItems(command),
    ...exampleBlock(command),
  ];
}

function synopsis({ command, path }: CommandNode): string {
  return `\\fB${roff(path.join(' '))}\\fR ${roff(command.usage())}`;
}

function optionItems(command: Command): string[] {
  const help = command.createHelp();
  return [
    ...help.visibleArguments(command).flatMap((argument) => item(argument.name(), help.argumentDescription(argument))),
    ...help
      .visibleOptions(command)
      .filter(({ long }) => long !== '--help')
      .flatMap((option) => item(option.flags, help.optionDescription(option))),
  ];
}

function exampleBlock(command: Command): string[] {
  const examples = examplesOf(command);
  return examples.length === 0 ? [] : ['.PP', '.nf', ...examples.map(roff), '.fi'];
}

function pageName({ path }: CommandNode): string {
  return path.join('-');
}
