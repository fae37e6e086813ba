import { type Host, isRecorded } from '../../host/host.js';
import type { Ui } from '../ui.js';

/** Opens an interactive shell on a host or in a zone, or says why there is none. */
export async function openShell(ui: Ui, host: Host): Promise<void> {
  if (isRecorded(host)) {
    const what = host.kind === 'demo' ? 'The demo' : 'A recording';
    ui.notify(`${what} has no host to open a shell on. H switches to a real host.`, 'warning');
    return;
  }
  const failure = await ui.lendTerminal(async (loan) =>
    (await import('../../host/interactive/login.js')).logIn(host, loan),
  );
  if (failure) ui.notify(`${failure}. Ctrl-Z shows what it printed.`, 'warning');
}
