import type { Command } from 'commander';

/** What `solops` does with no command. */
export function addDashboardAction(program: Command): void {
  program
    .option('--no-mouse', 'start the dashboard with the mouse off (or set SOLOPS_NO_MOUSE)')
    .helpCommand(true)
    .action(async () => {
      const { openDashboard } = await import('./open.js');
      await openDashboard(program.opts());
    });
}
