/** Something in the Sun configuration that the export does not reproduce. */
export interface Loss {
  /** What it is, such as `LeaseNeg in macro tern` or `10.0.0.5-10.0.0.9`. */
  subject: string;
  reason: string;
  /** For an option: its name, and the macro that sets it or null for the server's own value. */
  option?: string;
  macro?: string | null;
}

/** Collects each loss once, however many clients it touches. */
export class Losses {
  readonly #losses = new Map<string, Loss>();

  add(subject: string, reason: string, details: Pick<Loss, 'option' | 'macro'> = {}): void {
    this.#losses.set(`${subject}\n${reason}`, { subject, reason, ...details });
  }

  addOption({ name, macro }: { name: string; macro: string | null }, reason: string): void {
    this.add(macro === null ? `the server's own ${name}` : `${name} in macro ${macro}`, reason, {
      option: name,
      macro,
    });
  }

  list(): Loss[] {
    return [...this.#losses.values()];
  }
}
