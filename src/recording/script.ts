import { BOURNE_SETUP } from '../host/bourne.js';
import { shellQuote } from '../host/quote.js';
import { type Command, DEFAULT_TIMEOUT_MS, type Elevation, elevationPrefix } from '../host/runner.js';
import {
  type Capture,
  type ContentOptions,
  type FollowUp,
  followUpsOf,
  type RecordedSource,
  type ScriptCapture,
  type ZoneCaptures,
} from './contents.js';
import { CAPTURE_FUNCTIONS, FINISH, START } from './script-parts.js';
import { ZONE_FUNCTIONS } from './script-zones.js';
import { MOST_FOLLOW_UPS_IN_A_ZONE } from './zone-captures.js';

export interface ScriptOptions extends ContentOptions {
  elevate?: Elevation;
  /** Where the script records when it is given no folder. */
  folder?: string;
}

// Stands for the loop's variable while a follow-up's command is written out.
const NAME = 'svc:/NAME';

/** A Bourne script that makes the same recording as `captureRecording`, with only what Solaris 10 has in /usr/bin. */
export function recordingScript(sources: readonly RecordedSource[], options: ScriptOptions = {}): string {
  const { elevate, folder = '' } = options;
  const steps = sources.flatMap(({ captures }) => captures).flatMap((capture) => captureLines(capture, options));
  const names = sources.map(({ name }) => name);
  const requireElevator = elevate ? `solops_find ${elevate} || fail '${elevate} is not installed'\n` : '';
  return `#!/bin/sh
# Makes a solops recording of this host. It only reads, and writes nothing outside the new folder.
# Usage: sh THIS-FILE FOLDER

folder=${shellQuote(folder)}
sources=${shellQuote(JSON.stringify(names, undefined, 2).replaceAll('\n', '\n  '))}
${BOURNE_SETUP}

${CAPTURE_FUNCTIONS}

${ZONE_FUNCTIONS}

${requireElevator}${START}

${steps.join('\n')}

${FINISH}`;
}

function captureLines(capture: Capture, options: ScriptOptions): string[] {
  const { elevate } = options;
  const followUps = followUpsOf(capture, options);
  const captureNamed: ScriptCapture = (command) => captureCall(command(NAME), elevate).replace(NAME, '"$name"');
  const loop = (followUp: FollowUp) => [
    `for name in \`names_in "$listing" '${followUp.label}' '${followUp.name}'\`; do`,
    `  ${captureNamed(followUp.command)}`,
    'done',
  ];
  const call = captureCall(capture.command, elevate);
  if (capture.zones) return [call, ...zoneLines(capture.zones, elevate)];
  return followUps.length === 0
    ? [call]
    : [call, 'listing=$out', ...(capture.followUpScript?.(captureNamed) ?? followUps.flatMap(loop))];
}

/** It is zlogin that needs privilege, whatever it runs. */
function zoneLines({ captures, namesToEnterFilter }: ZoneCaptures, elevate: Elevation | undefined): string[] {
  const call = (command: Command) => captureCall({ ...command, privileged: true }, elevate);
  const loop = ({ label, name, command }: FollowUp) => [
    `for name in \`names_in "$listing" '${label}' '${name}' | sed ${MOST_FOLLOW_UPS_IN_A_ZONE}q\`; do`,
    `  ${call(command(NAME)).replace(NAME, '"$name"')}`,
    'done',
  ];
  const body = captures.flatMap(({ command, followUps = [] }, index) => [
    call(command),
    ...(index === 0 ? ['test "$ending" = 0 || continue'] : []),
    ...(followUps.length > 0 ? ['listing=$out', ...followUps.flatMap(loop)] : []),
  ]);
  return [
    `zones_in() { cat "$1" 2>/dev/null | ${namesToEnterFilter} | zone_names; }`,
    'for in_zone in `zones_in "$out"`; do',
    ...['zone_words="zlogin $in_zone "', ...body].map((line) => `  ${line}`),
    'done',
    'in_zone=; zone_words=',
  ];
}

function captureCall(command: Command, elevate: Elevation | undefined): string {
  const seconds = Math.ceil((command.timeoutMs ?? DEFAULT_TIMEOUT_MS) / 1000);
  const words = [String(seconds), elevationPrefix(command, elevate).join(' '), ...command.argv];
  return `capture ${words.map(shellQuote).join(' ')}`;
}
