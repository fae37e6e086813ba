import { SolopsError } from './errors.js';

declare const WebAssembly: { Memory: new (size: { initial: number; maximum: number }) => unknown };

/** Call before loading a WebAssembly module, whose own loader would print a stack of errors that name no remedy. */
export function requireWebAssembly(): void {
  if (typeof WebAssembly === 'undefined') {
    throw new SolopsError('this command needs WebAssembly, which is turned off in this Node', {
      help: 'Run it without --jitless.',
    });
  }
  try {
    new WebAssembly.Memory({ initial: 1, maximum: 1 });
  } catch (cause) {
    throw new SolopsError('cannot reserve the address space that WebAssembly needs', {
      help: 'Raise the limit with `ulimit -v unlimited`. The space is only reserved, not used.',
      cause,
    });
  }
}
