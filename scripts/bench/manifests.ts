import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compare, type Figure, node, SOLOPS, timeRun } from './measure.js';

const CORPUS = process.env.SOLOPS_BENCH_MANIFESTS ?? '../shared/corpus/smf/real';
const COUNT = 2500;

export async function validateMany(scratch: string): Promise<Figure[]> {
  if (!existsSync(CORPUS)) throw new Error(`no real manifests in ${CORPUS}: name a folder in SOLOPS_BENCH_MANIFESTS`);
  const originals = readdirSync(CORPUS, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.xml'));
  mkdirSync(join(scratch, 'manifests'));
  const files = Array.from({ length: COUNT }, (_, index) => join(scratch, 'manifests', `${index}.xml`));
  for (const [index, file] of files.entries())
    copyFileSync(join(CORPUS, originals[index % originals.length] ?? ''), file);
  // Some real manifests are invalid on illumos, so both tools report failure.
  const xmllint = {
    argv: ['xmllint', '--noout', '--nonet', '--dtdvalid', 'dtd/illumos.dtd', ...files],
    exitCodes: [0, 3],
  };
  const figure = await compare({
    work: 'Validate 2,500 real manifests',
    baselineName: 'xmllint --dtdvalid',
    limit: 2.2,
    rounds: 9,
    ours: () => timeRun({ ...node(SOLOPS, 'validate', ...files), exitCodes: [0, 1] }),
    baseline: () => timeRun(xmllint),
  });
  return [figure];
}

export async function validateOne(): Promise<Figure[]> {
  const figure = await compare({
    work: 'Validate one manifest',
    baselineName: 'node -e 0',
    limit: 3,
    rounds: 41,
    ours: () => timeRun(node(SOLOPS, 'validate', 'manifests/jws.xml')),
    baseline: () => timeRun(node('-e', '0')),
  });
  return [figure];
}

export async function generate(): Promise<Figure[]> {
  const flags = ['-i', 'web', '-l', 'Web server', '-s', '/opt/web/bin/server', '-u', 'webservd', '-g', 'webservd'];
  const figure = await compare({
    work: 'smfgen, validation included',
    baselineName: 'npm smfgen 1.2.0',
    limit: 2.8,
    rounds: 41,
    ours: () => timeRun(node('dist/smfgen.cjs', ...flags)),
    baseline: () => timeRun(node('node_modules/triton-smfgen/smfgen', ...flags)),
  });
  return [figure];
}
