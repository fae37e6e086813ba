import { SOURCES } from '../../health/sources.js';
import type { Host } from '../../host/host.js';
import { explainFailure, type Unavailable } from '../../host/source.js';
import { hostPart } from '../../host/ssh/ssh-arguments.js';
import { zoneHost } from '../../host/zone/zone-host.js';
import { type CapturedRecording, captureRecording } from '../../recording/capture.js';
import { redactRecording } from '../../recording/redact.js';
import { requireFreeFolder, saveRecording } from '../../recording/save-recording.js';
import { recordingScript } from '../../recording/script.js';
import { UsageError } from '../../text/errors.js';
import { counted, firstFew } from '../../text/format.js';
import { zoneSource } from '../../zones/source.js';
import type { GlobalOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { chosenTarget, withHost } from '../with-host.js';

interface RecordOptions extends GlobalOptions {
  redact?: boolean;
  properties?: boolean;
  script?: boolean;
}

const GAPS_TO_SHOW = 8;

export async function record(folder: string | undefined, options: RecordOptions): Promise<void> {
  if (options.script) return printScript(folder, options);
  if (folder === undefined) throw new UsageError('give the folder to record in: solops record DIR');
  if (options.redact && options.properties) {
    throw new UsageError('--redact cannot find the passwords in properties, so it does not go with --properties');
  }
  requireFreeFolder(folder);
  await withHost({ ...options, readOnly: true }, async (host) => {
    if (process.stderr.isTTY) note(`Recording ${host.name}...`);
    const captured = await captureRecording(host, chosenSources(options), options);
    const { name, facts } = host.globalZone ?? host;
    const otherNames = [...(host.kind === 'ssh' ? [hostPart(name)] : []), facts.hostname];
    const recording = options.redact ? await redactRecording(captured, SOURCES, otherNames) : captured;
    saveRecording(folder, recording);

    const gaps = findGaps(host, captured);
    const commands = recording.commands.length;
    if (options.json) {
      printJson({ folder, host: recording.host, commands, redacted: Boolean(options.redact), gaps });
      return;
    }
    noteGaps(gaps);
    print(`Recorded ${counted(commands, 'command')} from ${host.name} in ${folder}`);
    if (options.redact)
      note('Read it before you send it: logs, and the names of services, pools and macros, are kept.');
  });
}

function chosenSources({ zones }: RecordOptions) {
  return SOURCES.filter((source) => zones !== false || source !== zoneSource);
}

function printScript(folder: string | undefined, options: RecordOptions): void {
  if (options.redact) {
    throw new UsageError('the script cannot redact', {
      help: 'Run it, and then redact what it made: solops record --replay DIR --redact NEW-DIR',
    });
  }
  if (chosenTarget(options) || options.zone !== undefined)
    throw new UsageError('the script records the host that it runs on, so name no other');
  process.stdout.write(
    recordingScript(chosenSources(options), { folder, elevate: options.elevate, properties: options.properties }),
  );
}

/** What replay will not know. Other exit statuses are often answers: dhcpconfig gives the daemon's state in one. */
function findGaps(host: Host, { commands }: CapturedRecording): Unavailable[] {
  const gaps = new Map<string, Unavailable>();
  for (const result of commands) {
    const isAnswer = result.exitCode === 0 || (result.ending === 'exited' && result.stderr.trim() === '');
    const [first = '', zone = '', programInZone = ''] = result.argv;
    const [where, program] = first === 'zlogin' ? [zoneHost(host, zone), programInZone] : [host, first];
    const gap = isAnswer ? undefined : explainFailure(where, result);
    const isMissingFile = ['cat', 'tail'].includes(program) && gap?.status === 'failed';
    if (gap && !isMissingFile) gaps.set(gap.message, gap);
  }
  return [...gaps.values()];
}

function noteGaps(gaps: Unavailable[]): void {
  const messages = gaps.map(({ message }) => message);
  for (const line of firstFew(messages, GAPS_TO_SHOW)) note(`note: ${line}`);
  const help = gaps.find((gap) => gap.help)?.help;
  if (help) note(help);
}
