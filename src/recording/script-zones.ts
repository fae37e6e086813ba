import { MAX_ZONE_OUTPUT_CHARACTERS } from '../host/zone/zone-answer.js';
import { shell } from './script-parts.js';

/** The part of the record script that does as `ZoneRunner` does. `capture` calls it while `$in_zone` is set. */
export const ZONE_FUNCTIONS = shell`mark=solops-mark-$$-

zone_names() { grep '^[A-Za-z0-9][A-Za-z0-9_.-]*$'; }

# zlogin has its arguments parsed again and drops the locale, so the command goes in a script. No word holds a quote.
zone_script() {
  echo 'LC_ALL=C; PATH=$PATH:/usr/sbin:/sbin:/usr/bin; export LC_ALL PATH'
  printf '%s' "{ echo; echo $mark; $program"
  for word do printf " '%s'" "$word"; done
  printf '%s\n' " </dev/null; echo $mark\$? >&2; }"
}

filter_file() {
  file=$1; shift
  sed "$@" "$file" >"$draft/.filtered"; mv "$draft/.filtered" "$file"
}

# Sets $ending. zlogin can exit 0 for a command that was killed, so the status comes from the mark.
run_in_zone() {
  if solops_find zlogin; then :; else ending=not-started; echo 'zlogin is not installed' >"$err"; return; fi
  stdin=$draft/.script; zone_script "$@" >"$stdin"
  ending=´exec 2>/dev/null; (launch "$in_zone" /bin/sh) </dev/null | (await)´
  rm -f "$stdin"; stdin=/dev/null
  if test ´cat "$out" "$err" | wc -c´ -gt ${MAX_ZONE_OUTPUT_CHARACTERS}; then
    ending=interrupted; : >"$out"; echo 'it printed more than the limit' >"$err"; return
  fi
  status=´sed -n "s/.*$mark\([0-9][0-9]*\)\$/\1/p" "$err" | sed -n 1p´
  case $ending in
    still-running) ending=timed-out ;;
    [0-9]*)
      if test -n "$status"; then ending=$status
      elif test "$ending" = 0 || grep "$mark" "$out" >/dev/null; then ending=interrupted
      else ending=not-started; fi ;;
  esac
  filter_file "$out" "1,/$mark/d"
  filter_file "$err" -e "/^$mark/d" -e "s/$mark.*//"
}`;
