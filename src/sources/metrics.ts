export type Labels = Record<string, string | null | undefined>;

/** A value that is not known gives no sample, never a zero. */
export type AddSample<Name extends string = string> = (
  name: Name,
  labels: Labels,
  value: number | boolean | null | undefined,
) => void;

/** Gauges for Prometheus. Each sample also gets a `host` label. */
export interface Metrics<Value> {
  /** The help text of each, by name. */
  help: Record<string, string>;
  measure(value: Value, add: AddSample, now: Date): void;
}

export const NO_METRICS: Metrics<unknown> = { help: {}, measure: () => undefined };

/** Lets `measure` add only the metrics that have a help text. */
export function defineMetrics<Value, Name extends string>(
  help: Record<Name, string>,
  measure: (value: Value, add: AddSample<Name>, now: Date) => void,
): Metrics<Value> {
  return { help, measure };
}

/** Counts each value. The usual ones are there even at zero, so that their series do not come and go. */
export function tally(values: readonly string[], usual: readonly string[]): Map<string, number> {
  const counts = new Map(usual.map((value) => [value, 0]));
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
