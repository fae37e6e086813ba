import { execFileSync } from 'node:child_process';

/** A typical run for each cache that a launcher looks for. */
const WARM_UPS = [
  ['--require', './scripts/pipes-as-terminal.cjs', 'dist/solops.cjs', '--demo', '--config', '/dev/null'],
  ['dist/solops.cjs', 'validate', '--platform', 'illumos', 'scripts/build/warm-up.xml'],
  ['dist/smfgen.cjs', '-i', 'a', '-l', 'A', '-s', '/a', '-u', 'a', '-p', 'basic', '-e', 'A=a', '-D', 'svc:/a'],
  ['dist/smfgen.cjs', 'manifests/postgres.yaml'],
];
const DASHBOARD_KEYS = '21';

export function writeCodeCaches(): void {
  const env = { SOLOPS_WRITE_CACHE: '1', TERM: 'xterm-256color', LANG: 'C.UTF-8' };
  for (const args of WARM_UPS) {
    const input = args.includes('--demo') ? DASHBOARD_KEYS : undefined;
    execFileSync(process.execPath, args, { env, input, stdio: 'pipe' });
  }
}
