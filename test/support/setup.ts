import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratchFolders, scratchFolder } from './scratch.js';

fc.configureGlobal({ seed: 20260314, numRuns: 100 });

// No test may touch the real change log, configuration or cache.
const home = scratchFolder();
process.env.XDG_STATE_HOME = join(home, 'state');
process.env.XDG_CONFIG_HOME = join(home, 'config');
process.env.XDG_CACHE_HOME = join(home, 'cache');

// Node reads these certificates at each start, which doubles its cost, and the tests start it thousands of times.
delete process.env.NODE_EXTRA_CA_CERTS;

afterAll(removeScratchFolders);
