import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import type { Plugin } from 'esbuild';

const EMBEDDED_CALL = /[\w$]+\((?='\0asm)/;

/** libxml2-wasm carries its binary in a string, which is slow to parse and decode. This moves it to a file. */
export const libxml2Plugin: Plugin = {
  name: 'libxml2-binary',
  setup(build) {
    build.onLoad({ filter: /libxml2raw\.mjs$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const call = EMBEDDED_CALL.exec(source);
      if (!call) throw new Error('libxml2-wasm no longer embeds its binary in the way that this plugin expects');
      const start = call.index + call[0].length;
      const end = endOfLiteral(source, start);
      const binary = Buffer.from(runInNewContext(source.slice(start, end)), 'latin1');
      mkdirSync('dist', { recursive: true });
      writeFileSync('dist/libxml2.wasm', binary);
      const imports = `import { readFileSync as readBinary } from 'node:fs';
        import { packagePath } from ${JSON.stringify(resolve('src/files/package-path.ts'))};`;
      const load = "readBinary(packagePath('dist', 'libxml2.wasm')";
      return { contents: imports + source.slice(0, call.index) + load + source.slice(end) };
    });
  },
};

function endOfLiteral(source: string, start: number): number {
  let index = start + 1;
  while (index < source.length && source[index] !== "'") index += source[index] === '\\' ? 2 : 1;
  return index + 1;
}
