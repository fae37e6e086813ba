import type { Command } from 'commander';

export function addDhcpCommands(_program: Command): void {}
