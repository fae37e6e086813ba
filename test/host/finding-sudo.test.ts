import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { it } from 'vitest';
import { SOLOPS } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { scratchFolder } from '../support/scratch.js';
import { OUTAGE, seedServices } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';

// In a mount namespace of its own: an empty /opt and /usr/local, the add-on folder, and no other sudo.
const WITH_ADD_ONS = `set -e
programs=$1; folder=$2; node=$3; shift 3
touch "$programs/../node"; mount --bind "$node" "$programs/../node"
mount -t tmpfs none /opt; mount -t tmpfs none /usr/local
mkdir -p "$folder" "\${node%/*}"; cp "$programs"/* "$folder"
test -f "$node" || ln -s "$programs/../node" "$node"
test ! -f /usr/bin/sudo || mount --bind /dev/null /usr/bin/sudo
exec "$@"`;

describeNeeding({ programs: ['unshare', 'mount'], root: true }, 'sudo from an add-on package', () => {
  it.concurrent.for(['/opt/csw/bin', '/usr/local/bin', '/opt/local/bin'])(
    'is found in %s, which shadows nothing',
    async (folder, { expect }) => {
      const standIn = new StandInHost();
      seedServices(standIn, OUTAGE);
      const programs = join(scratchFolder(), 'bin');
      mkdirSync(programs);
      const log = join(standIn.root, 'add-ons.log');
      writeFileSync(join(programs, 'sudo'), `#!/bin/sh\necho "$0 $*" >>${log}; shift; exec "$@"\n`, { mode: 0o755 });
      for (const name of ['sed', 'svcs']) {
        writeFileSync(join(programs, name), `#!/bin/sh\necho shadowed >>${log}\n`, { mode: 0o755 });
      }
      const inside = (argv: string[], input = '') =>
        execa(
          'unshare',
          ['--mount', '/bin/sh', '-c', WITH_ADD_ONS, 'sh', programs, folder, process.execPath, ...argv],
          {
            env: { ...standIn.env, PATH: `${standIn.bin}:/bin` },
            input,
          },
        );
      const solops = (...args: string[]) => inside([process.execPath, SOLOPS, '--elevate', 'sudo', ...args]);
      const elevated = () => {
        const calls = readFileSync(log, 'utf8');
        writeFileSync(log, '');
        expect(calls).not.toContain('shadowed');
        return calls;
      };

      // A local read is looked up by Node. A change, and everything over ssh, is looked up by the shell.
      await solops('fault', 'list');
      expect(elevated()).toContain(`${folder}/sudo -n ${standIn.bin}/fmadm`);
      await solops('service', 'clear', 'db', '--yes');
      expect(elevated()).toContain(`${folder}/sudo -n ${standIn.bin}/svcadm`);
      // Only the faults matter here, and each stand-in takes a while to start.
      for (const name of ['svcs', 'svcprop', 'zpool', 'fmdump', 'fmstat', 'dhtadm', 'pntadm'])
        standIn.program(name, '');
      const script = (await solops('record', '--script')).stdout;
      await inside(['/bin/sh', '-s', join(standIn.root, 'recording')], script);
      expect(elevated()).toContain(`${folder}/sudo -n ${standIn.bin}/fmadm`);
    },
  );
});
