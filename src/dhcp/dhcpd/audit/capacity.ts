import { counted } from '../../../text/format.js';
import type { DhcpFinding, DhcpThresholds } from '../../audit/finding.js';
import type { DhcpdConfig } from '../model.js';
import { poolsOf } from '../pools.js';

/** An abandoned address is lost to the pool. A backup one is not, since the failover peer gives it out. */
export function auditCapacity(config: DhcpdConfig, now: Date, thresholds: DhcpThresholds): DhcpFinding[] {
  return poolsOf(config, now).flatMap(({ kind, id, name, network, usage }): DhcpFinding[] => {
    if (!usage) return [];
    const { pool, available, abandoned = 0, backup = 0 } = usage;
    const left = available + backup;
    const percent = Math.floor(((pool - left) * 100) / pool);
    const isCritical = percent >= thresholds.criticalPercent;
    if (!isCritical && percent < thresholds.warningPercent) return [];
    const share = `${percent}% ${pool - left === usage.leased ? 'leased' : 'taken'}`;
    const lost = abandoned > 0 ? `, and ${abandoned} abandoned` : '';
    const inUse =
      abandoned > 0
        ? ` Look for hosts that use the ${counted(abandoned, 'abandoned address', 'abandoned addresses')}.`
        : '';
    return [
      {
        rule: left === 0 ? 'dhcp-pool-exhausted' : 'dhcp-pool-nearly-full',
        severity: isCritical ? 'critical' : 'warning',
        subject: kind === 'network' ? id : `${kind}:${id}`,
        message: `${name} is ${share}: ${left} of ${pool} addresses left${lost}`,
        help: `Widen a range in ${config.conf.files[0]?.path}, or shorten the lease time.${inUse}`,
        network,
      },
    ];
  });
}
