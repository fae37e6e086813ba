import { vi } from 'vitest';

/** What some work in this process prints, the exit status that it sets, and what it throws. */
export async function printedBy(work: () => unknown) {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text;
      return true;
    }),
  );
  let error: unknown;
  try {
    await work();
  } catch (thrown) {
    error = thrown;
  }
  for (const spy of spies) spy.mockRestore();
  const exitCode = process.exitCode ?? 0;
  process.exitCode = undefined;
  return { ...printed, exitCode, error };
}
