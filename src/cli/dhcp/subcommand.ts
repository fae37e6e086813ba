import type { Command } from 'commander';
import type { DhcpConfig } from '../../dhcp/model.js';
import type * as Planners from '../../dhcp/plans.js';
import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { withExamples } from '../examples.js';

export function subcommand(parent: Command, usage: string, description: string, ...examples: string[]): Command {
  return withExamples(parent.command(usage).description(description), ...examples);
}

/** The action of a changing command. The planners are loaded only now. */
export async function runChange(
  command: Command,
  plan: (planners: typeof Planners, config: DhcpConfig, host: Host) => Plan | Promise<Plan>,
): Promise<void> {
  const [{ changeDhcp }, planners] = await Promise.all([import('./load.js'), import('../../dhcp/plans.js')]);
  await changeDhcp(command.optsWithGlobals(), (config, host) => plan(planners, config, host));
}
