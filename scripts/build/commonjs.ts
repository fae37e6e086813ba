import { transform } from 'esbuild';

const EXPORT_LIST = /^export \{([^}]*)\};$/m;
const TOP_LEVEL_VARIABLE = /^var ([\w$]+)/gm;
const FILE_URL = "const __fileUrl = require('node:url').pathToFileURL(__filename).href;";

/** Converts a chunk that esbuild wrote as an ES module. `__fileUrl` stands for `import.meta.url`. */
export async function toCommonJs(chunk: string, target: string): Promise<string> {
  const { code } = await transform(withPlainExports(chunk), {
    format: 'cjs',
    target,
    supported: { 'dynamic-import': false },
    // Names are kept, for the stack traces of SOLOPS_DEBUG.
    minifyWhitespace: true,
    minifySyntax: true,
    banner: `'use strict';${chunk.includes('__fileUrl') ? FILE_URL : ''}`,
    logOverride: { 'assign-to-constant': 'error', 'commonjs-variable-in-esm': 'silent' },
  });
  return code;
}

/**
 * esbuild would put two getters in front of each export, in case it is a variable that changes. Plain values are
 * quicker to load and to call. Each is declared as a constant, so that the build fails on one that does change.
 */
function withPlainExports(chunk: string): string {
  const items = EXPORT_LIST.exec(chunk)?.[1]?.match(/[\w$]+(?: as [\w$]+)?/g) ?? [];
  const exported = items.map((item) => item.split(' as '));
  const locals = new Set(exported.map(([local]) => local));
  const properties = exported.map(([local, name = local]) => `${name}: ${local}`);
  return chunk
    .replace(TOP_LEVEL_VARIABLE, (declaration, name) => (locals.has(name) ? `const ${name}` : declaration))
    .replace(EXPORT_LIST, () => `module.exports = { ${properties.join(', ')} };`);
}
