// SunSSH allows ten channels on a connection, and the master client holds one.
const MAX_CHANNELS = 8;
// So that a program that hangs, as zpool does, cannot take every channel.
const MAX_CHANNELS_PER_PROGRAM = 5;

interface Claim {
  program: string;
  grant(): void;
}

/** Shares out a connection's channels, first come first served. */
export class ChannelSlots {
  readonly #held = new Set<Claim>();
  readonly #waiting = new Set<Claim>();
  #limit = MAX_CHANNELS;

  /** Resolves with the function that frees the slot, or rejects when the signal fires first. */
  take(program: string, signal: AbortSignal): Promise<() => void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const withdraw = () => {
        this.#waiting.delete(claim);
        reject(signal.reason);
      };
      const free = () => {
        this.#held.delete(claim);
        this.#grantWaiting();
      };
      const claim = {
        program,
        grant() {
          signal.removeEventListener('abort', withdraw);
          resolve(free);
        },
      };
      signal.addEventListener('abort', withdraw);
      this.#waiting.add(claim);
      this.#grantWaiting();
    });
  }

  /** Lowers the limit after the server refused a channel. Returns false if none is in use, so waiting cannot help. */
  shrink(): boolean {
    if (this.#held.size <= 1) return false;
    this.#limit = Math.min(this.#limit, this.#held.size - 1);
    return true;
  }

  #grantWaiting(): void {
    for (const claim of this.#waiting) {
      if (this.#held.size >= this.#limit) return;
      const sameProgram = [...this.#held].filter(({ program }) => program === claim.program);
      if (sameProgram.length >= MAX_CHANNELS_PER_PROGRAM) continue;
      this.#waiting.delete(claim);
      this.#held.add(claim);
      claim.grant();
    }
  }
}
