import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Recording } from '../../src/recording/recording.js';
import { writeRecording } from '../../src/recording/write-recording.js';
import { recordDemo } from './record-demo.js';

const SOLARIS = await recordDemo('solaris', ['svcadm', 'clear', 'svc:/site/postgres:default']);
const ILLUMOS = await recordDemo('illumos', ['zlogin', 'shop', 'svcadm', 'clear', 'svc:/site/catalogue:default']);

/** The synthetic host behind `--demo`. */
export function demoRecording(): Recording {
  return SOLARIS;
}

export function writeDemo(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  writeRecording(folder, SOLARIS);
  writeRecording(join(folder, 'illumos'), ILLUMOS);
}
