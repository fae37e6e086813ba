export function serverActions(..._a: unknown[]) {
  return {};
}
