import { editorSchema, resolvedDefinitions } from './json-schema.js';
import { typeDeclarations } from './typescript.js';

/** What is generated from the spec's schema and committed, by path. */
export function derivedFiles(): Record<string, string> {
  return {
    'schema/spec.schema.json': `${JSON.stringify(editorSchema(), undefined, 2)}\n`,
    'src/manifest/spec/types.ts': typeDeclarations(resolvedDefinitions()),
  };
}
