import { BOURNE_SETUP } from '../../host/bourne.js';
import { shellQuote } from '../../host/quote.js';
import { type Command, DEFAULT_TIMEOUT_MS, type Elevation, elevationPrefix } from '../../host/runner.js';
import { type Capture, type ContentOptions, type FollowUp, recordingContents } from './contents.js';
import { CAPTURE_FUNCTIONS, FINISH, START } from './script-parts.js';

export interface ScriptOptions extends ContentOptions {
  elevate?: Elevation;
  /** Where the script records when it is given no folder. */
  folder?: string;
}

// Stands for the loop's variable while a follow-up's command is written out.
const NAME = 'svc:/NAME';

/** A Bourne script that makes the same recording as `captureRecording`, with only what Solaris 10 has in /usr/bin. */
export function recordingScript({ elevate, folder = '', properties }: ScriptOptions = {}): string {
  const steps = recordingContents({ properties }).flatMap((capture) => captureLines(capture, elevate));
  const requireElevator = elevate ? `solops_find ${elevate} || fail '${elevate} is not installed'\n` : '';
  return `#!/bin/sh
# Makes a solops recording of this host. It only reads, and writes nothing outside the new folder.
# Usage: sh THIS-FILE FOLDER

folder=${shellQuote(folder)}
${BOURNE_SETUP}

${CAPTURE_FUNCTIONS}

${requireElevator}${START}

${steps.join('\n')}

${FINISH}`;
}

function captureLines({ command, followUps }: Capture, elevate: Elevation | undefined): string[] {
  const loop = (followUp: FollowUp) => [
    `for name in \`names_in "$listing" '${followUp.label}' '${followUp.name}'\`; do`,
    `  ${captureCall(followUp.command(NAME), elevate).replace(NAME, '"$name"')}`,
    'done',
  ];
  const call = captureCall(command, elevate);
  return followUps.length === 0 ? [call] : [call, 'listing=$out', ...followUps.flatMap(loop)];
}

function captureCall(command: Command, elevate: Elevation | undefined): string {
  const seconds = Math.ceil((command.timeoutMs ?? DEFAULT_TIMEOUT_MS) / 1000);
  const words = [String(seconds), elevationPrefix(command, elevate).join(' '), ...command.argv];
  return `capture ${words.map(shellQuote).join(' ')}`;
}
