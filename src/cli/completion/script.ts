import type { Command, Option } from 'commander';
import { shellQuote } from '../../host/quote.js';
import { type CommandNode, commandTree } from '../command-tree.js';

/** A completion script for one program. Both shells share the function that finds the candidates. */
export function completionScript(program: Command, shell: 'bash' | 'zsh'): string {
  const name = program.name();
  return `${candidatesFunction(program)}\n${shell === 'bash' ? bashGlue(name) : zshGlue(name)}`;
}

/** Given the word being typed and then the words before it, sets `candidates`. With none, files are offered. */
function candidatesFunction(program: Command): string {
  const nodes = commandTree(program);
  const key = (node: CommandNode) => node.path.join(' ');
  const flagsOf = (option: Option) => [option.short, option.long].filter((flag) => flag !== undefined);
  const offer = (pattern: string, words: readonly string[]) =>
    `    ${pattern}) candidates=${shellQuote(words.join(' '))} ;;`;
  const values = nodes.toReversed().flatMap((node) =>
    node.command.options
      .filter((option) => option.required)
      .map((option) => {
        const patterns = flagsOf(option).map((flag) => `${shellQuote(key(node))}*${shellQuote(`:${flag}`)}`);
        return offer(patterns.join('|'), option.argChoices ?? []);
      }),
  );
  const words = nodes.flatMap((node) => {
    const subcommands = node.command.commands.map((command) => command.name());
    const choices = node.command.registeredArguments.flatMap((argument) => argument.argChoices ?? []);
    return [
      offer(`${shellQuote(`${key(node)}:`)}*' -'`, [...new Set([...node.options.flatMap(flagsOf), '--help'])]),
      offer(`${shellQuote(`${key(node)}:`)}*`, [...subcommands, ...choices]),
    ];
  });
  return `_${program.name()}_candidates() {
  local typing=$1 at=${program.name()} previous= word
  shift
  for word in "$@"; do
    case "$at $word" in
      ${nodes.map((node) => shellQuote(key(node))).join('|')}) at="$at $word" ;;
    esac
    previous=$word
  done
  case $typing in -*) previous=' -' ;; esac
  case "$at:$previous" in
${[...values, ...words].join('\n')}
  esac
}
`;
}

function bashGlue(name: string): string {
  return `_${name}() {
  local candidates= typing=\${COMP_WORDS[COMP_CWORD]}
  _${name}_candidates "$typing" "\${COMP_WORDS[@]:1:COMP_CWORD-1}"
  COMPREPLY=($(compgen -W "$candidates" -- "$typing"))
}
complete -o default -F _${name} ${name}
`;
}

function zshGlue(name: string): string {
  return `_${name}() {
  local candidates=
  _${name}_candidates "$PREFIX" "\${(@)words[2,CURRENT-1]}"
  compadd -- \${=candidates} || _files
}
compdef _${name} ${name}
`;
}
