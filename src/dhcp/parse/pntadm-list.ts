import { notUnderstood, type ParseWarning } from '../../text/lines.js';
import { linesOfKind, wrongKind } from '../../text/output-kind.js';
import { isAddress } from '../ipv4.js';

export interface PntadmListOutput {
  networks: string[];
  warnings: ParseWarning[];
}

/** Reads `pntadm -L`, which prints nothing when there are no networks. */
export function parsePntadmList(text: string): PntadmListOutput {
  const lines = linesOfKind('pntadm-list', text);
  const output: PntadmListOutput = { networks: [], warnings: [] };
  for (const line of lines) {
    const network = line.text.trim();
    if (isAddress(network)) output.networks.push(network);
    else if (network !== '') output.warnings.push(notUnderstood(line));
  }
  if (lines.length > 0 && output.networks.length === 0) throw wrongKind('pntadm-list', lines);
  return output;
}
