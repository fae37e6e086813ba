import { type ExportFormat, exportDhcp } from '../../dhcp/export.js';
import { writeFileAtomically } from '../../files/write-file.js';
import { printable } from '../../text/printable.js';
import { note, print, printJson } from '../output.js';
import { readDhcp, type SourceOptions } from './load.js';

export async function exportConfig(options: SourceOptions & { format: ExportFormat; output?: string }): Promise<void> {
  const exported = exportDhcp((await readDhcp(options)).config, options.format);
  if (options.output !== undefined) writeFileAtomically(options.output, exported.text);
  if (options.json) return printJson(exported);
  if (options.output === undefined) print(exported.text.trimEnd());
  const losses = exported.notCarriedOver.map(({ subject, reason }) => printable(`  - ${subject}: ${reason}`));
  if (losses.length > 0) note(['Not carried over:', ...losses].join('\n'));
}
