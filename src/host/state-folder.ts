import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

export function defaultStateFolder(): string {
  const configured = process.env.XDG_STATE_HOME;
  return join(configured && isAbsolute(configured) ? configured : join(homedir(), '.local', 'state'), 'solops');
}
