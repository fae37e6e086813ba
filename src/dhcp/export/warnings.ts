import { counted } from '../../text/format.js';
import type { DhcpConfig } from '../model.js';
import type { Layout } from './layout.js';

/** A way in which the new server could give out an address that a client still has. */
export interface ExportWarning {
  code: 'leases-not-written' | 'server-running' | 'several-servers';
  message: string;
}

export function findWarnings({ daemon }: DhcpConfig, layout: Layout, withLeases: boolean): ExportWarning[] {
  const warnings: ExportWarning[] = [];
  const running = layout.subnets.flatMap(({ leases }) => leases).length;
  const hasPools = layout.subnets.some(({ pools }) => pools.length > 0);
  if (!withLeases && hasPools) {
    const risk =
      running > 0
        ? `${counted(running, 'running lease')} not exported: the new server would give addresses that are in use to other clients`
        : 'no lease is running now, but the new server will not know of any that is given before the move';
    warnings.push({ code: 'leases-not-written', message: `${risk}. Export with --leases FILE for the move.` });
  }
  if (withLeases && daemon && (daemon.status !== 'loaded' || daemon.value.running)) {
    const state = daemon.status === 'loaded' ? 'is' : 'may be';
    warnings.push({
      code: 'server-running',
      message:
        `the Sun server ${state} running, and the lease file lacks whatever it gives or extends from now on. ` +
        'For the move, stop it and export again.',
    });
  }
  if (layout.impliedOwners.length > 1) {
    warnings.push({
      code: 'several-servers',
      message:
        `the addresses belong to ${layout.impliedOwners.join(', ')}, and any of these that keeps running gives out the same ` +
        'ones as the new server. Stop them all, or name those that you replace with --server.',
    });
  }
  return warnings;
}
