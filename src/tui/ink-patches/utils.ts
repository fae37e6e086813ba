/** Replaces Ink's, for which DEV=true in a user's environment means looking for React's developer tools. */
export function isDev(): boolean {
  return false;
}
