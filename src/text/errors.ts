/** The kinds of failure. Scripts test these, so they stay the same when a message is reworded. */
export type ErrorCode =
  | 'usage'
  | 'invalid-input'
  | 'not-found'
  | 'ambiguous'
  | 'cannot-connect'
  | 'not-installed'
  | 'not-permitted'
  | 'timed-out'
  | 'not-recorded'
  | 'skipped'
  | 'read-only'
  | 'not-confirmed'
  | 'incomplete'
  | 'failed'
  | 'internal';

/** A failure that a user can act on. It is printed as a message, never as a stack trace. */
export class SolopsError extends Error {
  override name = 'SolopsError';
  readonly code: ErrorCode;
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, options: { code?: ErrorCode; help?: string; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.code = options.code ?? 'failed';
    this.help = options.help;
  }
}

/** The command line itself is wrong: exit status 2. */
export class UsageError extends SolopsError {
  override name = 'UsageError';
  override readonly code = 'usage';
}

export interface InputPlace {
  file?: string;
  line?: number;
  column?: number;
}

/** A file or a command's output cannot be understood. */
export class InputError extends SolopsError {
  override name = 'InputError';
  override readonly code = 'invalid-input';
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(reason: string, options: InputPlace & { help?: string; cause?: unknown } = {}) {
    const place = describePlace(options);
    super(place ? `${place}: ${reason}` : reason, options);
    this.reason = reason;
    this.file = options.file;
    this.line = options.line;
    this.column = options.column;
  }
}

/** Parsers see only text; this adds the file's name to what they throw. */
export function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw namingFile(file, error);
  }
}

/** The same for an error already caught, as from a parser that is awaited. */
export function namingFile(file: string, error: unknown): unknown {
  if (!(error instanceof InputError) || error.file !== undefined) return error;
  return new InputError(error.reason, { file, line: error.line, column: error.column, help: error.help });
}

function describePlace({ file, line, column }: InputPlace): string {
  if (file === undefined) return line === undefined ? '' : `line ${line}`;
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EDQUOT: 'disk quota exceeded',
  EEXIST: 'it already exists',
  EIO: 'input/output error',
  EISDIR: 'it is a folder',
  ELOOP: 'too many symbolic links',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'no space left on the device',
  ENOTDIR: 'part of the path is not a folder',
  ENOTEMPTY: 'the folder is not empty',
  EPERM: 'operation not permitted',
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of any thrown value, in plain words. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}
