export function macroActions(..._a: unknown[]) {
  return {};
}
export const symbolActions = macroActions;
