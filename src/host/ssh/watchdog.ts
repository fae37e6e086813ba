import { dirname } from 'node:path';
import { execa } from 'execa';
import { stopWaitingFor } from '../child-processes.js';

// read fails at the end of its input, which comes when this process dies. `-O exit` talks only to the socket.
const SCRIPT = 'read line || { ssh -F /dev/null -S "$1" -O exit unused; rm -rf "$2"; }';

/**
 * Closes a shared connection, and removes its socket's folder, if this process is killed outright. ssh would otherwise
 * keep a change's channel open and stop reading its errors, so that the change would block for good when it prints.
 * Returns the function that ends the watch.
 */
export function startWatchdog(socket: string): () => void {
  const watchdog = execa('/bin/sh', ['-c', SCRIPT, 'sh', socket, dirname(socket)], {
    stdout: 'ignore',
    stderr: 'ignore',
    detached: true,
    cleanup: false,
    reject: false,
  });
  stopWaitingFor(watchdog);
  return () => void watchdog.stdin.end('\n');
}
