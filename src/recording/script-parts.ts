import { RECORDING_FORMAT_VERSION, RECORDING_INDEX } from './recording.js';

/** Shell text with its backslashes as written. `´` stands for the backquote, the old shell's only substitution. */
export function shell(parts: TemplateStringsArray, ...values: unknown[]): string {
  return String.raw(parts, ...values).replaceAll('´', '`');
}

const TAB = '\t';

export const CAPTURE_FUNCTIONS = shell`fail() { printf 'record: %s\n' "$1" >&2; exit 1; }

add() { printf "$@" >>"$index" || fail "cannot write in $folder"; }

# A full disk cuts output short, and not every program says so.
require_room() {
  echo room >"$draft/.room"
  test -s "$draft/.room" || fail "cannot write in $folder: is the disk full?"
  rm -f "$draft/.room"
}

# names_in FILE LABEL PATTERN
names_in() {
  if test -f "$1"; then sed -n "s|^$2[ ${TAB}]*\($3\)[ ${TAB}]*\$|\1|p" "$1" | sort -u; fi
}

announce_and_run='echo job $$; exec >"$1" 2>"$2"; shift; shift; exec "$@"'

# Starts a command and its timer, and waits for neither: zpool can hang beyond any signal.
launch() {
  { sleep $seconds & echo timer $!; wait $! && echo verdict timed-out; } &
  # In the foreground, since the old shell's wait forgets the status of a job that has already ended.
  { /bin/sh -c "$announce_and_run" sh "$out" "$err" $prefix "$solops_found" "$@" <"$stdin"; echo verdict $?; } &
}

# Prints the exit status, or timed-out.
await() {
  timer=; job=; verdict=
  trap 'kill $timer $job; exit' 1 2 15
  while test -z "$timer" || test -z "$job" || test -z "$verdict"; do
    read what value || break
    case $what in
      timer) timer=$value ;;
      job) job=$value ;;
      verdict) test -n "$verdict" || verdict=$value ;;
    esac
  done
  if test "$verdict" = timed-out; then
    kill $job; sleep 1
    test "$prefix" = 'sudo -n' || kill -9 $job; sleep 1
    ps -p $job >/dev/null && verdict=still-running
  else
    kill $timer
  fi
  echo "$verdict"
}

# capture SECONDS PREFIX PROGRAM ARGUMENT... If $filter names a function, that rewrites the output's file.
capture() {
  seconds=$1; prefix=$2; shift; shift; program=$1
  stem=´printf '%s\n' "$zone_words$*" | sed 's/[^A-Za-z0-9_.][^A-Za-z0-9_.]*/-/g' | cut -c1-120´
  while test -f "$draft/$stem.txt" || test -f "$draft/$stem.err.txt"; do stem=$stem.2; done
  out=$draft/$stem.txt; err=$draft/$stem.err.txt
  add '%s\n    {\n      "argv": [' "$comma"; comma=,
  test -z "$in_zone" || add '"zlogin", "%s", ' "$in_zone"
  add '"%s"' "$program"
  shift
  for word do add ', "%s"' "$word"; done

  case "$in_zone: $stuck " in
    [A-Za-z0-9]*) run_in_zone "$@" ;;
    *" $program "*) ending=stuck ;;
    *) ending=not-found
      if solops_find "$program"; then ending=´exec 2>/dev/null; (launch "$@") </dev/null | (await)´; fi ;;
  esac
  case $ending in
    '') fail "cannot run $program" ;;
    still-running) ending=timed-out; stuck="$stuck $program" ;;
    129|1[345][0-9]|25[7-9]|2[6-9][0-9]) ending=interrupted ;;
  esac
  case $ending in
    [0-9]*) add '],\n      "exitCode": %s' "$ending" ;;
    *) add '],\n      "ending": "%s",\n      "exitCode": null' "$ending" ;;
  esac

  if test -n "$filter" && test -s "$out"; then $filter "$out"; fi
  require_room
  if test -s "$out"; then
    lines=´grep -c '[!-~]' "$out"´
    add ',\n      "stdout": "%s",\n      "stdoutLines": %s' "$stem.txt" "$lines"
  else rm -f "$out"; fi
  if test -s "$err"; then add ',\n      "stderr": "%s"' "$stem.err.txt"; else rm -f "$err"; fi
  add '\n    }'
}

# The first line that is not blank, trimmed, as the inside of a JSON string.
first_line() {
  tr '\011' ' ' | tr -d '\015' | sed -e '/^ *$/d' -e 's/^ *//' -e 's/ *$//' -e 's/[\\"]/\\&/g' | sed -n 1p
}

read_uname() { system=$1; hostname=$2; kernel=$3; version=$4; }`;

export const START = shell`test $# -eq 0 || folder=$1
case $folder in ''|-*) echo "usage: sh $0 FOLDER" >&2; exit 2 ;; esac
folder=´printf '%s\n' "$folder" | sed 's|/*$||'´
if test -d "$folder"; then rmdir "$folder" || fail "$folder must be a new or empty folder"; fi
if test -f "$folder"; then fail "$folder is a file"; fi

# The folder gets its name only when the recording is whole.
draft=$folder.partial.$$; index=$draft/${RECORDING_INDEX}; in_zone=; zone_words=; stdin=/dev/null; comma=; stuck=; filter=
umask 077
mkdir "$draft" || fail "cannot make $folder"
trap 'rm -rf "$draft"' 0
trap 'exit 1' 1 2 13 15

read_uname ´uname -a | first_line´
release=´cat /etc/release 2>/dev/null | first_line´
test -n "$release" || release="$system $kernel"
zone=´(zonename) 2>/dev/null | first_line´
if test -n "$zone"; then zone=\"$zone\"; else zone=null; fi
case $system/$kernel/$version in
  SunOS/5.10/*) platform=solaris10 ;;
  SunOS/*/11.[0-9]*) platform=solaris11 ;;
  SunOS/*) case $release in 'Oracle Solaris 11'*|'Solaris 11'*) platform=solaris11 ;; *) platform=illumos ;; esac ;;
  *) platform=other ;;
esac
now=´date -u '+%Y-%m-%dT%H:%M:%SZ'´
add '{\n  "formatVersion": ${RECORDING_FORMAT_VERSION},\n  "capturedAt": "%s",\n  "host": {\n' "$now"
add '    "hostname": "%s",\n    "platform": "%s",\n    "release": "%s",\n' "$hostname" $platform "$release"
add '    "version": "%s",\n    "zone": %s\n  },\n' "$version" "$zone"
add '  "sources": %s,\n  "commands": [' "$sources"`;

export const FINISH = shell`add '\n  ]\n}\n'
require_room
mv "$draft" "$folder" || fail "cannot make $folder"
printf 'Recorded %s in %s\n' "$hostname" "$folder"
`;
