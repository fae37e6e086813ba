import { notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { isAddress } from '../ipv4.js';

export interface PntadmListOutput {
  networks: string[];
  warnings: ParseWarning[];
}

/** Reads `pntadm -L`: lines such as `10.0.2.0`, with no header, and none for no networks (ListNetworkTables.java). */
export function parsePntadmList(text: string): PntadmListOutput {
  const lines = outputLines(text);
  const output: PntadmListOutput = { networks: [], warnings: [] };
  for (const line of lines) {
    const network = line.text.trim();
    if (isAddress(network)) output.networks.push(network);
    else if (network !== '') output.warnings.push(notUnderstood(line));
  }
  if (lines.length > 0 && output.networks.length === 0) throw notOutputOf('pntadm -L', lines);
  return output;
}
