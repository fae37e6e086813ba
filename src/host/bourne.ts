import { SUDO_FOLDERS, SYSTEM_FOLDERS } from './runner.js';

/**
 * Sets the locale and `PATH` as every runner does. `solops_find NAME` leaves the program's path in
 * `$solops_found`, or fails. Solaris 10's /bin/sh must understand it: no `$(...)`, `!`, `test -e` or `export A=b`.
 */
export const BOURNE_SETUP = `LC_ALL=C; export LC_ALL
set -f
solops_ifs=$IFS; solops_path=; IFS=:
for solops_entry in $PATH; do
  case $solops_entry in /*) solops_path=$solops_path$solops_entry: ;; esac
done
IFS=$solops_ifs
PATH="\${solops_path}${SYSTEM_FOLDERS.join(':')}"; export PATH
solops_find() {
  solops_found=; IFS=:
  for solops_entry in $PATH; do
    case $1 in /*) solops_entry=$1 ;; *) solops_entry=$solops_entry/$1 ;; esac
    if test -f "$solops_entry" && test -x "$solops_entry"; then solops_found=$solops_entry; break; fi
  done
  IFS=$solops_ifs
  test -n "$solops_found"
}
solops_find sudo || for solops_addon in ${SUDO_FOLDERS.join(' ')}; do
  if solops_find $solops_addon/sudo; then PATH=$PATH:$solops_addon; export PATH; break; fi
done`;
