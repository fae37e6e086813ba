import { Failure } from './server.mjs';

const FMRI = 'svc:/network/dhcp-server:default';
/** SMF only records a request. The daemon is still there for this many looks at it. */
const LOOKS_TO_STOP = 2;

/** As smf_disable_instance and smf_restart_instance do, this returns before the daemon has stopped. */
export function requestStop({ state }) {
  if (state.running) state.stopping = LOOKS_TO_STOP;
}

export function disable(server) {
  server.state.serviceEnabled = false;
  requestStop(server);
}

export function enable(server) {
  server.state.serviceEnabled = true;
  if (!server.state.running) start(server);
}

/** Time passes by one look at the service. */
export function look(server) {
  const { state } = server;
  if (state.running && state.faults.daemonLoops) state.contract += 1;
  if (state.stopping === 0 || state.faults.ignoresRestart) return;
  state.stopping -= 1;
  if (state.stopping > 0) return;
  state.running = false;
  if (state.serviceEnabled) start(server);
}

export function smfState({ state }) {
  if (state.running) return 'online';
  return state.maintenance ? 'maintenance' : 'disabled';
}

function start({ state }) {
  state.maintenance ||= Boolean(state.faults.daemonDies);
  state.running = !state.maintenance;
  state.contract += 1;
  state.reloads += 1;
}

export function svcadm(server, [verb, ...rest]) {
  if (rest.at(-1) !== FMRI) throw new Failure(`Pattern '${rest.at(-1)}' doesn't match any instances`, 1);
  if (server.state.faults.svcadmDenied) throw new Failure(`${FMRI}: Permission denied.`, 1);
  if (verb === 'enable') enable(server);
  else if (verb === 'restart') requestStop(server);
  else if (verb === 'disable') disable(server);
  else if (verb !== 'refresh') throw new Failure('usage error', 2);
  const waits = rest.some((word) => /^-.*s/.test(word));
  for (let looks = 0; waits && looks < LOOKS_TO_STOP; looks++) look(server);
}

export function svcs(server, args) {
  if (args.join(' ') !== `-l ${FMRI}`) throw new Failure('usage error', 2);
  look(server);
  const { serviceEnabled, running, contract } = server.state;
  const fields = { fmri: FMRI, enabled: serviceEnabled, state: smfState(server), next_state: 'none' };
  for (const [key, value] of Object.entries({ ...fields, ...(running && { contract_id: contract }) })) {
    server.stdout += `${key.padEnd(13)}${value}\n`;
  }
}
