import { kindOfDhcpdText } from '../../dhcp/dhcpd/saved-files.js';
import type { DhcpConfig } from '../../dhcp/model.js';
import { dhcpSource } from '../../dhcp/source.js';
import type { FoundOutput } from '../../paste/passage.js';
import { InputError, inFile } from '../../text/errors.js';
import { describeText } from '../../text/lines.js';
import {
  describeSkipped,
  hostsOf,
  isRead,
  outputsInText,
  readOutput,
  type SkippedText,
  warningsOf,
} from './read-outputs.js';
import { savedOutputs } from './snapshots.js';

export interface SavedOutput {
  /** What messages call it. */
  file: string;
  text: string;
}

/** The configuration in saved `dhtadm -P`, `pntadm -P` and `pntadm -L` output, in any order, number and form. */
export function configFromOutputs(
  files: readonly SavedOutput[],
  loadedAt = new Date(),
  onSkip?: (file: string, skipped: SkippedText[]) => void,
): DhcpConfig {
  const readings = files.flatMap(({ file, text }) => {
    const { outputs, skipped } = inFile(file, () => tablesIn(text));
    onSkip?.(file, describeSkipped(skipped));
    return outputs.map((reading) => ({ file, reading, output: isRead(reading) ? reading : undefined }));
  });
  const config = dhcpSource.fromSaved(savedOutputs(readings, loadedAt));
  const warnings = readings.flatMap(({ file, reading }) =>
    warningsOf(reading).map((one) => ({ ...one, origin: file })),
  );
  return { ...config, warnings: [...config.warnings, ...warnings] };
}

function tablesIn(text: string) {
  const { outputs, skipped } = outputsInText(text);
  const isTable = ({ kind }: FoundOutput) => dhcpSource.kinds.some((own) => own === kind);
  const tables = outputs.filter(isTable);
  if (tables.length === 0) {
    // Its first line is not quoted, since it can have a key's secret.
    if (kindOfDhcpdText(text))
      throw new InputError('this is a file of ISC dhcpd, and only tables of the Sun DHCP server are taken here');
    const [first] = outputs;
    const actual = first?.kind ? `it looks like \`${first.kind.command}\` output` : describeText(first?.lines ?? []);
    throw new InputError(`this is not \`dhtadm -P\`, \`pntadm -P\` or \`pntadm -L\` output: ${actual}`);
  }
  const hosts = hostsOf(tables);
  if (hosts.length > 1) {
    throw new InputError(`it has the tables of several hosts: ${hosts.join(', ')}`, {
      line: tables.find(({ host }) => host?.name === hosts[1])?.line,
      help: 'Save the tables of each server in a file of its own.',
    });
  }
  const readings = outputs.filter((output) => isTable(output) || !output.kind).map(readOutput);
  const [first] = readings;
  if (first && !isRead(first) && !readings.some(isRead)) throw first.error;
  return { outputs: readings, skipped: [...skipped, ...outputs.filter((output) => output.kind && !isTable(output))] };
}
