// Solaris 10's Bourne shell and nawk must understand everything in this file.
import type { Command } from '../../host/runner.js';
import type { ScriptCapture } from '../../recording/contents.js';
import { shell } from '../../recording/script-parts.js';
import { type DhcpdLayout, type DhcpdProperty, LAYOUTS, PROPERTIES, propertyCommand } from './layouts.js';
import { MAX_INCLUDES } from './parse/conf-files.js';

/** Does what `concealSecrets` does, and adds the included files and any lease file to their lists. */
const CONCEAL_KEYS = shell`{
  rest = $0; shown = ""
  while (rest != "") {
    first = substr(rest, 1, 1); size = 1
    if (quoted) {
      if (match(rest, /^([^"\\]|\\.)*"/)) { size = RLENGTH; quoted = 0 } else size = length(rest)
      part = (shown == "" ? ";" : "") substr(rest, 1, size) " "
      if (tolower(part) ~ /[;{][ \t]*secret[ \t\r]/) secret = 1
      if (!secret) shown = shown substr(rest, 1, size)
      path = (first == "/" ? "" : "/") substr(rest, 1, size - 1)
      if (previous == "include" && !quoted && !secret) print path >>ENVIRON["dhcpd_list"]
      if (previous == "lease-file-name" && !quoted) print path >>ENVIRON["dhcpd_leases"]
      previous = ""
    } else if (first == "#") {
      size = length(rest); comment = tolower(rest) " "
      hide = follows || comment ~ /[^a-z]secret[^a-z]/ || comment ~ /[a-z0-9+\/]==?["; \t\r]/
      follows = comment ~ /secret[ \t\r]*$/
      shown = shown (hide ? "# (hidden)" : rest)
    } else if (first == "\"") {
      quoted = 1; shown = shown (secret ? "\"hidden\"" : first)
    } else if (first ~ /[ \t\r\f]/) {
      shown = shown first
    } else {
      if (match(rest, /^[^ \t\r\f#";{},]+/)) size = RLENGTH
      word = substr(rest, 1, size)
      if (word == ";" || word == "}") secret = 0
      shown = shown (secret ? "\"hidden\"" : word)
      word = tolower(word)
      if (word == "secret" && previous !~ /^(host|group|shared-network|fixed-address|key)$/) secret = 1
      previous = word
    }
    rest = substr(rest, size + 1)
  }
  print shown
}`;

/** The record script's part for dhcpd. It runs after the list of services has been captured in `$listing`. */
export function dhcpdScript(capture: ScriptCapture, readFile: (path: string) => Command): string[] {
  const functions = shell`conceal_keys() {
  $dhcpd_awk '${CONCEAL_KEYS}' "$1" >"$1.concealed" && mv "$1.concealed" "$1" || fail "cannot hide the keys of $name"
}

# path_in FILE DEFAULT: the path that svcprop printed there.
path_in() {
  value=; if test -f "$1"; then read value <"$1"; fi
  case $value in ''|'""') value=$2 ;; /*) ;; *) value=/$value ;; esac
  printf '%s\n' "$value"
}

# capture_dhcpd CONFIGURATION LEASES. A name with a quote or a backslash would break the index, and is left out.
capture_dhcpd() {
  dhcpd_list=$draft/.dhcpd-files; dhcpd_leases=$draft/.dhcpd-leases; export dhcpd_list dhcpd_leases; dhcpd_count=1
  if solops_find nawk; then dhcpd_awk=nawk; else dhcpd_awk=awk; fi
  printf '%s\n' "$1" >"$dhcpd_list"; printf '%s\n' "$2" >"$dhcpd_leases"
  while test $dhcpd_count -le ${MAX_INCLUDES + 1}; do
    name=´$dhcpd_awk '!/["\\\\]/ && !seen[$0]++' "$dhcpd_list" | sed -n "$dhcpd_count"p´
    test -n "$name" || break
    filter=conceal_keys; ${capture(readFile)}; filter=
    dhcpd_count=´expr $dhcpd_count + 1´
  done
  name=´sed -n '$p' "$dhcpd_leases"´
  rm -f "$dhcpd_list" "$dhcpd_leases"
  case $name in *\"*|*\\*) ;; *) ${capture(readFile)} ;; esac
}`;
  return [functions, ...LAYOUTS.flatMap((layout) => layoutLines(layout, capture))];
}

function layoutLines({ fmri, configFile, leaseFile, hasProperties }: DhcpdLayout, capture: ScriptCapture): string[] {
  const notes: Partial<Record<DhcpdProperty, string>> = {
    config_file: shell`; config_file=´path_in "$out" ${configFile}´`,
    lease_file: shell`; lease_file=´path_in "$out" ${leaseFile}´`,
  };
  const properties = PROPERTIES.map(
    (property) => `  ${capture((name) => propertyCommand(property, name))}${notes[property] ?? ''}`,
  );
  const files = hasProperties ? '"$config_file" "$lease_file"' : `${configFile} ${leaseFile}`;
  return [
    shell`for name in ´names_in "$listing" '.* ' '${fmri}'´; do`,
    ...(hasProperties ? properties : []),
    `  capture_dhcpd ${files}`,
    'done',
  ];
}
