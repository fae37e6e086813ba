import type { Command } from 'commander';
import type { DhcpConfig } from '../../dhcp/model.js';
import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import type { Servers } from './load.js';

export function subcommand(parent: Command, usage: string, description: string, ...examples: string[]): Command {
  return withExamples(parent.command(usage).description(description), ...examples);
}

export function changeCommand(parent: Command, usage: string, description: string, ...examples: string[]): Command {
  return addChangeOptions(subcommand(parent, usage, description, ...examples));
}

/** The action of a changing command. The planners are loaded only now. */
export async function runChange<Planners>(
  command: Command,
  loadPlanners: () => Promise<Planners>,
  plan: (planners: Planners, config: DhcpConfig, host: Host) => Plan | Promise<Plan>,
  servers: Servers = 'sun',
): Promise<void> {
  const [{ runDhcpChange }, planners] = await Promise.all([import('./load.js'), loadPlanners()]);
  await runDhcpChange(command.optsWithGlobals(), (config, host) => plan(planners, config, host), servers);
}
