import { PassThrough, Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import type { ReactElement } from 'react';

/**
 * Has Ink lay out whole frames and hand them over, instead of writing to the terminal. Its `debug` mode does just
 * that, at once and whatever `CI` says.
 */
export class InkCanvas {
  readonly #stdout: Writable & { columns: number };
  #ink: Instance | undefined;

  constructor(
    onFrame: (frame: string) => void,
    private readonly onCrash: (error: unknown) => void,
  ) {
    const write = (frame: string, _encoding: string, done: () => void) => {
      if (frame !== '') onFrame(frame);
      done();
    };
    this.#stdout = Object.assign(new Writable({ decodeStrings: false, write }), { columns: 0 });
  }

  draw(element: ReactElement, width: number): void {
    this.#stdout.columns = width;
    if (this.#ink) {
      this.#ink.rerender(element);
      return;
    }
    this.#ink = render(element, {
      stdout: this.#stdout as unknown as NodeJS.WriteStream,
      stdin: new PassThrough() as unknown as NodeJS.ReadStream,
      debug: true,
      exitOnCtrlC: false,
      patchConsole: false,
      isScreenReaderEnabled: false,
    });
    this.#ink.waitUntilExit().catch(this.onCrash);
  }

  close(): void {
    this.#ink?.unmount();
  }
}
