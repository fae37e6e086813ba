/** The terminal, for as long as the dashboard has given it up to another program. */
export interface TerminalLoan {
  /** Whether a change is running in the background, which nothing on the terminal may disturb. */
  hasRunningChange(): boolean;
  /** Stops solops until `fg`. */
  suspend(): Promise<unknown>;
}
