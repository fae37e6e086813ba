export function networkActions(..._a: unknown[]) {
  return {};
}
