import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { isDhcpd } from '../dhcpd/model.js';
import { prepareDhcpdRelease } from '../dhcpd/plans/release.js';
import { prepareDhcpdReserve, reservingChange } from '../dhcpd/plans/reserve.js';
import { planRestartDhcpd } from '../dhcpd/plans/service.js';
import type { DhcpConfig } from '../model.js';
import type { AddressSelection } from './addresses.js';
import { planRestartDhcp } from './daemon.js';
import { planRelease } from './release.js';
import { planReserve, type ReservationInput } from './reserve.js';

export async function prepareReserve(
  host: Host,
  config: DhcpConfig,
  wanted: readonly ReservationInput[],
): Promise<Plan> {
  return isDhcpd(config) ? prepareDhcpdReserve(host, config, wanted) : planReserve(config, wanted);
}

export async function prepareRelease(host: Host, config: DhcpConfig, selection: AddressSelection): Promise<Plan> {
  return isDhcpd(config) ? prepareDhcpdRelease(host, config, selection) : planRelease(config, selection);
}

export function planRestartServer(config: DhcpConfig): Plan {
  return isDhcpd(config) ? planRestartDhcpd(config) : planRestartDhcp(config);
}

/** Throws what `prepareReserve` would, without asking the host anything. */
export function checkReservations(config: DhcpConfig, wanted: readonly ReservationInput[], now: Date): void {
  if (isDhcpd(config)) reservingChange(config, wanted, now);
  else planReserve(config, wanted);
}
