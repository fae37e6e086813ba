import type { Step } from '../../host/plan.js';
import { type CommandResult, succeeded } from '../../host/runner.js';
import { causeOf } from '../../text/errors.js';
import { DHCP_COMMANDS, networkTableCommand } from '../commands.js';
import type { DhcpAddress, Dhcptab } from '../model.js';
import { toAddresses } from '../networks.js';
import { parseDhtadm } from '../parse/dhtadm.js';
import { parsePntadm } from '../parse/pntadm.js';
import { toolSaid } from './plan.js';

/** Names what is no longer as it was when the plan was made, if anything. */
type Guard<T> = (current: T) => string | undefined;

/** Keeps a copy of a network's table, and stops the plan if the copy shows that the plan is out of date. */
export function saveTable(network: string, guard?: Guard<DhcpAddress[]>): Step {
  const failure = guarded((text) => toAddresses(parsePntadm(text).addresses), guard);
  return { command: networkTableCommand(network), saveAs: `pntadm-${network}.txt`, failure };
}

export function saveDhcptab(guard?: Guard<Dhcptab>): Step {
  return { command: DHCP_COMMANDS.dhcptab, saveAs: 'dhtadm.txt', failure: guarded(parseDhtadm, guard) };
}

function guarded<T>(parse: (text: string) => T, guard: Guard<T> | undefined) {
  return (result: CommandResult): string | undefined => {
    if (!succeeded(result)) return toolSaid(result);
    try {
      const current = parse(result.stdout);
      const changed = guard?.(current);
      return changed && `${changed} has changed since this plan was made; look at it and try again`;
    } catch (error) {
      return `the table cannot be saved: ${causeOf(error)}`;
    }
  };
}
