import type { CommandListener, Host } from '../../host/host.js';
import type { Elevation } from '../../host/runner.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { CommandHistory } from '../data/command-history.js';
import { HostData } from '../data/host-data.js';
import { ZoneSessions } from './zone-sessions.js';

/** A host that the dashboard can open. */
export interface HostChoice {
  name: string;
  /** Has the plain terminal, on which ssh may ask for a password. */
  open(onCommand: CommandListener): Promise<Host>;
}

export interface DashboardOptions {
  /** The first is shown; the others are offered when switching. */
  hosts: [HostChoice, ...HostChoice[]];
  /** The host that a typed name means. */
  hostNamed(name: string): HostChoice;
  config: CheckConfig;
  elevate?: Elevation;
  dryRun?: boolean;
  /** False to start with the mouse off. */
  mouse?: boolean;
  /** Shown until the first key. */
  notice?: string;
  /** Tells of a change that was cut short, or whose outcome was not seen, once the terminal is given back. */
  onLastWords?(message: string): void;
}

/** All that belongs to the host on screen. */
export interface Session {
  choice: HostChoice;
  host: Host;
  data: HostData;
  history: CommandHistory;
  zones: ZoneSessions;
}

export async function openSession(choice: HostChoice, options: DashboardOptions): Promise<Session> {
  const history = new CommandHistory(options.elevate);
  const host = await choice.open((command, result) => history.addCommand(command, result));
  const data = new HostData(host, options.config);
  return { choice, host, history, data, zones: new ZoneSessions(host, data) };
}

export function readAgain({ data, zones }: Session): void {
  zones.expireAll();
  void data.refresh();
}

export function closeSession({ data, host, zones }: Session): Promise<void> {
  zones.stop();
  data.stop();
  return host.runner.close();
}
