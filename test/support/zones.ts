import { findProgram } from './find-program.js';
import { StandInHost } from './stand-in-host.js';
import { standInCommand } from './stand-in-programs.js';

export interface ZoneSeed {
  state?: string;
  brand?: string;
  /** Its programs. The default is a new stand-in host. */
  standIn?: StandInHost;
}

/** Synthetic `zoneadm list -cp` output, from a global zone. */
export function zoneListing(zones: Record<string, ZoneSeed>) {
  const rows = Object.entries(zones).map(([name, { state = 'running', brand = 'lipkg' }], index) => {
    return `${state === 'installed' ? '-' : index + 1}:${name}:${state}:/zones/${name}::${brand}:excl:0\n`;
  });
  return ['0:global:running:/::ipkg:shared:0\n', ...rows].join('');
}

/** Gives a stand-in host zoneadm, zlogin and these zones, and returns each zone's own stand-in. */
export function addZones(host: StandInHost, seeds: Record<string, ZoneSeed>, { shell = 'sh', isRefused = false } = {}) {
  const standIns: Record<string, StandInHost> = {};
  const zones: Record<string, { state: string; bin: string }> = {};
  for (const [name, { state = 'running', standIn = new StandInHost() }] of Object.entries(seeds)) {
    standIns[name] = standIn;
    zones[name] = { state, bin: standIn.bin };
  }
  host.write('zones.json', { zones, shell: findProgram(shell), isRefused });
  host.write('zoneadm.txt', zoneListing(seeds));
  host.program('zoneadm', 'test "$*" = "list -cp" || exit 2; cat "$STAND_IN_ROOT/zoneadm.txt"');
  host.program('zlogin', `exec ${standInCommand('zones/zlogin')} "$@"`);
  return standIns;
}

/** Replaces svcs with a cheap script that lists one service in this state. */
export function listOneService(standIn: StandInHost, state: string, fmri = 'svc:/site/app:default') {
  const log = '/var/svc/log/site-app:default.log';
  const explanation = `${fmri} (app)\\n State: ${state} since Sun Mar  1 08:00:00 2026\\n   See: ${log}\\nImpact: This service is not running.\\n`;
  standIn.write(log, 'the disk is full\n');
  standIn.program(
    'svcs',
    `case $1 in
-aH) echo '${state} - ${fmri}' ;;
-aHp) echo '${state} ${fmri}' ;;
-l) test "$2" = '*' && printf 'fmri ${fmri}\\nenabled true\\nstate ${state}\\nlogfile ${log}\\nrestarter svc:/system/svc/restarter:default\\n' ;;
-xv) test ${state} = online || printf '${explanation}' ;;
esac`,
  );
}
