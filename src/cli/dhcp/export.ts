import { type ExportFormat, exportDhcp } from '../../dhcp/export.js';
import { isSameFile, writeFilesAtomically } from '../../files/write-file.js';
import { UsageError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import { note, print, printJson } from '../output.js';
import { readDhcp, type SourceOptions } from './load.js';

interface ExportCommandOptions extends SourceOptions {
  format: ExportFormat;
  output?: string;
  leases?: string;
  server?: string[];
}

export async function exportConfig(options: ExportCommandOptions): Promise<void> {
  const { format, output, leases, server } = options;
  refuseClashingFiles(options);
  const { config } = await readDhcp(options);
  const exported = exportDhcp(config, format, { leases: leases !== undefined, servers: server });
  // The leases go first, so that even a crash cannot leave a new configuration without them.
  writeFilesAtomically([
    ...(leases !== undefined && exported.leases ? [{ path: leases, content: exported.leases.text }] : []),
    ...(output !== undefined ? [{ path: output, content: exported.text }] : []),
  ]);
  if (options.json) printJson(exported);
  else {
    if (output === undefined) print(exported.text.trimEnd());
    const losses = exported.notCarriedOver.map(({ subject, reason }) => printable(`  - ${subject}: ${reason}`));
    if (losses.length > 0) note(['Not carried over:', ...losses].join('\n'));
    if (exported.leases) note(printable(`Wrote ${counted(exported.leases.count, 'running lease')} to ${leases}.`));
  }
  for (const { message } of exported.warnings) note(printable(`warning: ${message}`));
}

function refuseClashingFiles({ output, leases, from = [] }: ExportCommandOptions): void {
  if (leases === '' || leases === '-') throw new UsageError('--leases needs the name of a file');
  if (output !== undefined && leases !== undefined && isSameFile(output, leases)) {
    throw new UsageError(`--output and --leases both name ${leases}, but the server needs two files`);
  }
  for (const path of [output, leases]) {
    if (path !== undefined && from.some((table) => table !== '-' && isSameFile(table, path))) {
      throw new UsageError(`${path} is one of the saved tables, and would be overwritten`);
    }
  }
}
