import * as z from 'zod/mini';
import { configSchema } from '../../src/health/config-schema.js';
import { editorSchema, resolvedDefinitions } from './json-schema.js';
import { typeDeclarations } from './typescript.js';

/** What is generated from the schemas of the spec and the configuration, and committed, by path. */
export function derivedFiles(): Record<string, string> {
  return {
    'schema/spec.schema.json': `${JSON.stringify(editorSchema(), undefined, 2)}\n`,
    'schema/config.schema.json': `${JSON.stringify(configJsonSchema(), undefined, 2)}\n`,
    'src/manifest/spec/types.ts': typeDeclarations(resolvedDefinitions()),
  };
}

function configJsonSchema() {
  return { title: 'solops configuration', ...z.toJSONSchema(configSchema, { target: 'draft-7', io: 'input' }) };
}
