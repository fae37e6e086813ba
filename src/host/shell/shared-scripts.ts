// How one shell runs many reads side by side. Solaris 10's Bourne shell must understand everything in this file.
import { shellQuote } from '../quote.js';
import { type Command, type Elevation, elevationPrefix } from '../runner.js';
import { newFolderName, printBytes } from './scripts.js';

/** Each output waits in a file under /tmp, which is memory on Solaris, so no file may grow past this. */
const MAX_FILE_BYTES = 2 * 1024 * 1024;
const ULIMIT_BLOCK_BYTES = 512;

/** The words of the marks that come before an answer's last, which is the read's number and its status. */
export const ANSWER_MARKS = ['stdout', 'end', 'stderr'] as const;
export const READY = 'ready';
/** The shell could not do its part, so nothing more that it prints can be trusted. */
export const FAILED = 'failed';
/** In place of a status: one of the read's files could not take all that was written to it. */
export const CUT_OFF = 'cut-off';

export interface NumberedRead {
  id: number;
  command: Command;
}

/**
 * Prepares a greeted shell. Each read is a background job that writes two files and then its number to a FIFO. One
 * printer reads the numbers and copies those files to standard output, so answers never mix and none waits for another.
 *
 * - A program may ignore a failed write and exit 0. So /tmp must have 100 MB free, and each file must take a last mark.
 * - The printer sends itself `print`, and gathers numbers until that comes back, so one cat serves all that are ready.
 * - A read holds descriptor 5, so that the channel stays open for as long as a stuck program lives.
 * - SIGXFSZ is ignored, because it would leave a core file wherever coreadm keeps them.
 */
export function sharingScript(marker: string): string {
  const [stdout, end, stderr] = ANSWER_MARKS.map((word) => `echo "${marker}${word}"`);
  return `solops_limit() { trap '' XFSZ; ulimit -f ${MAX_FILE_BYTES / ULIMIT_BLOCK_BYTES}; }
solops_has_room() {
  set x \`df -k $solops_folder\`
  test $# -eq 14 && shift 11 && case $1 in [1-9][0-9][0-9][0-9][0-9][0-9]*) ;; *) return 1 ;; esac
}
solops_print() {
  solops_files=
  solops_limit && echo "${marker}${READY}" && while read solops_word; do
    case $solops_word in
      *${CUT_OFF}) ${stdout}; ${end}; ${stderr}; echo "${marker}$solops_word" ;;
      [0-9]*)
        test -n "$solops_files" || echo print >&4
        solops_files="$solops_files $solops_folder/$solops_word.out $solops_folder/$solops_word.err" ;;
      print)
        /bin/cat $solops_files || break
        for solops_file in $solops_files; do : >$solops_file; done
        solops_files= ;;
      quit) exit ;;
      *) break ;;
    esac
  done
  echo "${marker}${FAILED}"
}
solops_begin() {
  solops_id=$1; solops_file=$solops_folder/$1; solops_input=/dev/null
  ${stdout} >$solops_file.out && ${stderr} >$solops_file.err
}
solops_answer() {
  ${end} >>$solops_file.out && echo "${marker}$solops_id $1" >>$solops_file.err || solops_id="$solops_id ${CUT_OFF}"
  echo $solops_id >&4
}
solops_run() {
  solops_limit
  "$@" 5>&1 4>&- <$solops_input >>$solops_file.out 2>>$solops_file.err
  solops_answer $?
}
solops_relay() {
  (solops_limit; exec /bin/cat <$solops_file.1 >>$solops_file.out) &
  (solops_limit; exec /bin/cat <$solops_file.2 >>$solops_file.err) &
  "$@" 5>&1 4>&- <$solops_input >$solops_file.1 2>$solops_file.2
  solops_status=$?; wait; solops_limit; solops_answer $solops_status
}
{ solops_folder=${newFolderName()}; solops_job=many; solops_is_sharing=false
if mkdir -m 700 $solops_folder && solops_has_room && mkfifo $solops_folder/ended; then
  solops_print <$solops_folder/ended 4>$solops_folder/ended &
  exec 4>$solops_folder/ended; solops_is_sharing=:
else
  echo "${marker}${FAILED}"
fi; }
`;
}

/** Starts these reads. It is one compound command, so a request that was cut short runs nothing. */
export function startScript(reads: readonly NumberedRead[], elevate: Elevation | undefined): string {
  const relayed = reads.filter((read) => needsRelay(read, elevate));
  const fifos = relayed.flatMap(({ id }) => [`$solops_folder/${id}.1`, `$solops_folder/${id}.2`]);
  return `if $solops_is_sharing && ${fifos.length > 0 ? `mkfifo ${fifos.join(' ')}` : ':'}; then
${reads.map((read) => job(read, elevate)).join('\n')}
elif $solops_is_sharing; then echo ${FAILED} >&4; fi
`;
}

/** Sent once every read has answered. The shell can then be lent again. */
export const FINISH_SCRIPT =
  '$solops_is_sharing && echo quit >&4; exec 4>&-; wait; solops_tidy; solops_job=; solops_end 0\n';

/** sudo and zlogin append to logs, so they must not inherit the limit on file size. cat writes their files for them. */
function needsRelay({ command }: NumberedRead, elevate: Elevation | undefined): boolean {
  return command.carries !== undefined || elevationPrefix(command, elevate).length > 0;
}

function job(read: NumberedRead, elevate: Elevation | undefined): string {
  const { argv, input } = read.command;
  const [elevator, ...elevatorArgs] = elevationPrefix(read.command, elevate);
  const words = [...(elevator ? ['"$solops_found"', ...elevatorArgs] : []), '"$solops_program"'];
  let run = [
    needsRelay(read, elevate) ? 'solops_relay' : 'solops_run',
    ...words,
    ...argv.slice(1).map(shellQuote),
  ].join(' ');
  if (input) run = `solops_input=$solops_file.in; ${printBytes(input)} >$solops_input && ${run}`;
  if (elevator) {
    const refusal = `echo ${elevator} is not installed >>$solops_file.err; solops_answer not-started`;
    run = `if solops_find ${elevator}; then ${run}; else ${refusal}; fi`;
  }
  return `{ solops_begin ${read.id} && if solops_find ${shellQuote(argv[0] ?? '')}; then
solops_program=$solops_found; ${run}
else solops_answer not-found; fi || echo ${FAILED} >&4; } </dev/null 2>/dev/null &`;
}
