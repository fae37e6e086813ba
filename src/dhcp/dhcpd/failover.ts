import { valueIn } from '../../host/source.js';
import type { DhcpdConfig } from './model.js';
import type { FailoverState } from './parse/leases.js';

export interface FailoverPeer extends FailoverState {
  name: string;
  /** Null when the lease file, which has the states, was not read. */
  isNormal: boolean | null;
}

/** The peers that the configuration declares. The lease file keeps the state of one that has been removed. */
export function failoverPeers({ conf, leaseFile }: DhcpdConfig): FailoverPeer[] {
  const states = valueIn(leaseFile)?.failover;
  return conf.failoverPeers.map((name) => {
    const { myState = null, partnerState = null } = states?.get(name) ?? {};
    return { name, myState, partnerState, isNormal: states ? myState === 'normal' && partnerState === 'normal' : null };
  });
}

export function describeFailover({ myState, partnerState, isNormal }: FailoverPeer): string {
  if (isNormal === null) return 'unknown';
  if (myState === null) return 'the lease file has no state for it';
  return isNormal ? 'normal' : `this server is ${myState}, and its partner was last ${partnerState ?? 'unknown'}`;
}
