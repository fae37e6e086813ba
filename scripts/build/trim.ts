import type { Plugin } from 'esbuild';

/** smfgen only builds a tree and writes it as XML, but xmlbuilder2 loads its other formats and a whole browser DOM. */
const UNUSED_FILES = [
  'xmlbuilder2/lib/readers/index',
  'xmlbuilder2/lib/builder/(XMLBuilderCBImpl|BuilderFunctionsCB)',
  'xmlbuilder2/lib/writers/(Map|Object|JSON|YAML)Writer',
  '@oozcitak/url/lib/URLAlgorithm',
  '@oozcitak/infra/lib/(Base64|Byte|ByteSequence|JSON|Queue|Stack)',
  '@oozcitak/dom/lib/(parser|serializer)/index',
  '@oozcitak/dom/lib/dom/(\\w*Range|\\w*Event|Abort\\w+|NodeIterator|TreeWalker|Traverser|DOMTokenList|MutationObserver)Impl',
  '@oozcitak/dom/lib/algorithm/(Range|Event|Abort|Traversal|TreeWalker|BoundaryPoint|DOMTokenList|Selectors)Algorithm',
];

const EMPTY = { contents: 'module.exports = {};' };

export const trimSmfgen: Plugin = {
  name: 'trim-smfgen',
  setup(script) {
    script.onLoad({ filter: new RegExp(`node_modules/(${UNUSED_FILES.join('|')})\\.js$`) }, () => EMPTY);
  },
};

/** commander can start subcommands as programs, for which Node would load its sockets. */
export const trimCommander: Plugin = {
  name: 'trim-commander',
  setup(script) {
    script.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('node_modules/commander/') ? { path, namespace: 'unused' } : undefined,
    );
    script.onLoad({ filter: /./, namespace: 'unused' }, () => EMPTY);
  },
};
