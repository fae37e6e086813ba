import { InputError, inFile } from '../../../text/errors.js';
import { MEGABYTE } from '../../../text/format.js';
import { type Statement, StatementReader } from './statements.js';

export interface ConfFile {
  /** It identifies the file, and is what messages call it. */
  path: string;
  text: string;
}

export const MAX_INCLUDE_DEPTH = 16;
export const MAX_INCLUDES = 1000;
/** For the configuration and all that it includes, together. */
export const MAX_CONF_BYTES = 16 * MEGABYTE;

/** Every statement of one file. */
export function statementsOf({ path, text }: ConfFile): Statement[] {
  return inFile(path, () => {
    const reader = new StatementReader(text);
    const statements: Statement[] = [];
    for (let statement = reader.next(); statement; statement = reader.next()) {
      if (reader.isCutOff) {
        const lack = statement.body ? 'this block has no closing "}"' : 'this statement has no ";"';
        throw new InputError(`${lack}, or a quote in it is not closed`, { line: statement.line });
      }
      statements.push(statement);
    }
    return statements;
  });
}

/** The files that a text names in statements of one kind. It finds them even if the syntax is wrong. */
export function filesNamed(text: string, keyword: 'include' | 'lease-file-name'): string[] {
  const reader = new StatementReader(text);
  const names: string[] = [];
  let follows = false;
  for (let token = reader.token(); token; token = reader.token()) {
    if (follows && token.isQuoted) names.push(token.text);
    follows = !token.isQuoted && token.text.toLowerCase() === keyword;
  }
  return names;
}
