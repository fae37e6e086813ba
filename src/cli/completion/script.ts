import type { Command, Option } from 'commander';
import { shellQuote } from '../../host/quote.js';
import { type CommandNode, commandTree, visibleSubcommands } from '../command-tree.js';
import { KIND_OF_OPTION, kindOfArgument, NAMES_COMMAND } from './kinds.js';

/** A completion script for one program. Both shells share the function that finds the candidates. */
export function completionScript(program: Command, shell: 'bash' | 'zsh'): string {
  const name = program.name();
  return [candidatesFunction(program), namesFunction(name), shell === 'bash' ? bashGlue(name) : zshGlue(name)].join(
    '\n',
  );
}

/**
 * Given the word being typed and then the words before it, sets `candidates`, or else `names` if solops is to be asked.
 * With neither, files are offered.
 */
function candidatesFunction(program: Command): string {
  const nodes = commandTree(program);
  const key = (node: CommandNode) => node.path.join(' ');
  const flagsOf = (option: Option) => [option.short, option.long].filter((flag) => flag !== undefined);
  const offer = (pattern: string, words: readonly string[]) =>
    `    ${pattern}) candidates=${shellQuote(words.join(' '))} ;;`;
  const ask = (pattern: string) => `    ${pattern}) names=1 ;;`;
  const values = nodes.toReversed().flatMap((node) =>
    node.command.options
      .filter((option) => option.required)
      .map((option) => {
        const patterns = flagsOf(option).map((flag) => `${shellQuote(key(node))}*${shellQuote(`:${flag}`)}`);
        const pattern = patterns.join('|');
        return KIND_OF_OPTION.has(option.long ?? '') ? ask(pattern) : offer(pattern, option.argChoices ?? []);
      }),
  );
  const words = nodes.flatMap((node) => {
    const { command } = node;
    const subcommands = visibleSubcommands(command).map((subcommand) => subcommand.name());
    const choices = command.registeredArguments.flatMap((argument) => argument.argChoices ?? []);
    const takesNames = command.registeredArguments.some((argument) => kindOfArgument(command, argument));
    const pattern = `${shellQuote(`${key(node)}:`)}*`;
    return [
      offer(`${pattern}' -'`, [...new Set([...node.options.flatMap(flagsOf), '--help'])]),
      takesNames ? ask(pattern) : offer(pattern, [...subcommands, ...choices]),
    ];
  });
  const takingValues = program.options.filter(({ required }) => required).flatMap(flagsOf);
  const takingNames = takingValues.filter((flag) => KIND_OF_OPTION.has(flag));
  const joinedValues = takingNames.map((flag) => `${flag}=*) previous=${flag} ;; `);
  return `_${program.name()}_candidates() {
  local typing=$1 at=${program.name()} previous= word
  shift
  for word in "$@"; do
    case $previous in
      ${takingValues.join('|')}) ;;
      *) case "$at $word" in ${nodes.map((node) => shellQuote(key(node))).join('|')}) at="$at $word" ;; esac ;;
    esac
    previous=$word
  done
  case $typing in ${joinedValues.join('')}-*) previous=' -' ;; esac
  case "$at:$previous" in
${[...values, ...words].join('\n')}
  esac
}
`;
}

/** Given the program as it was typed, a position and the arguments, prints names. An alias cannot be run from here. */
function namesFunction(name: string): string {
  return `_${name}_names() {
  local program=$1 position=$2
  shift 2
  [[ $program == */* && -x $program ]] || program=${name}
  "$program" ${NAMES_COMMAND} -- "$position" "$@" </dev/null 2>/dev/null
}
`;
}

/** Names go into the reply as they are, never through compgen -W, which would expand them. */
function bashGlue(name: string): string {
  return `_${name}() {
  local candidates= names= line=\${COMP_LINE-} words=() position=0 index word
  # bash splits words at the colons of an FMRI, and at = and @. Those with no blank between them are joined again.
  for index in "\${!COMP_WORDS[@]}"; do
    word=\${COMP_WORDS[index]}
    if [[ $index -gt 0 && -n $word && $line == "$word"* ]]; then
      words[\${#words[@]}-1]+=$word
    else
      words+=("$word")
    fi
    line=\${line#*"$word"}
    [[ $index -eq $COMP_CWORD ]] && position=$((\${#words[@]} - 1))
  done
  local typing=\${words[position]}
  _${name}_candidates "$typing" "\${words[@]:1:position-1}"
  COMPREPLY=($(compgen -W "$candidates" -- "$typing"))
  [[ -n $names ]] || return 0
  compopt +o default 2>/dev/null
  [[ $typing == *"\${2-}" ]] || return 0
  # Only the part of the word after its last colon, which bash gives as $2, is replaced.
  local kept=\${typing%"\${2-$typing}"}
  kept=\${kept//[\\\\\\'\\"]/}
  while IFS= read -r word; do
    [[ -n $word ]] && COMPREPLY+=("\${word#"$kept"}")
  done <<<"$(_${name}_names "\${words[0]}" $((position - 1)) "\${words[@]:1}")"
  return 0
}
complete -o default -F _${name} ${name}
`;
}

function zshGlue(name: string): string {
  return `_${name}() {
  local candidates= names=
  _${name}_candidates "$PREFIX" "\${(@)words[2,CURRENT-1]}"
  if [[ -n $names ]]; then
    compadd -- \${(f)"$(_${name}_names "$words[1]" $((CURRENT - 2)) "\${(@)words[2,CURRENT-1]}" "$PREFIX" "\${(@)words[CURRENT+1,-1]}")"}
  else
    compadd -- \${=candidates} || _files
  fi
}
compdef _${name} ${name}
`;
}
