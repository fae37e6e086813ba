export function addressActions(..._a: unknown[]) {
  return {};
}
