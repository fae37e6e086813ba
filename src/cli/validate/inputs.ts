import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inputName, readBytes } from '../../files/read-input.js';
import type { ManifestInput } from '../../manifest/validate/validate.js';
import { tooLarge } from '../../manifest/xml/decode.js';
import { LIMITS } from '../../manifest/xml/limits.js';
import { readXml } from '../../manifest/xml/read.js';
import { causeOf, InputError } from '../../text/errors.js';

export interface FileInput extends ManifestInput {
  name: string;
  source: () => Uint8Array;
}

/** Files in the order given, with each folder replaced by the manifests in it. */
export function findInputs(paths: readonly string[]): FileInput[] {
  return paths.flatMap((path) => (path !== '-' && isFolder(path) ? inputsInFolder(path) : fileInput(path)));
}

function fileInput(path: string): FileInput {
  const source = () => {
    try {
      return readBytes(path, { maxBytes: LIMITS.bytes });
    } catch (error) {
      // Only the limit makes it fail without a cause from the system.
      throw error instanceof InputError && error.cause === undefined ? tooLarge(inputName(path)) : error;
    }
  };
  return { name: inputName(path), path: path === '-' ? undefined : path, source };
}

function failedInput(name: string, reason: string, help: string): FileInput {
  const source = () => {
    throw new InputError(reason, { help });
  };
  return { name, source };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will fail too, and say why.
    return false;
  }
}

/** A folder with nothing to check must not pass as one in which all is well. */
function inputsInFolder(folder: string): FileInput[] {
  const inputs = search(folder);
  return inputs.length > 0
    ? inputs
    : [
        failedInput(
          folder,
          'there is no manifest in this folder',
          'Only files named *.xml are looked at. Give a spec by its own name.',
        ),
      ];
}

/** Links to folders are not followed, so the search cannot loop. */
function search(folder: string): FileInput[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      if (entry.isDirectory()) return search(path);
      return /\.xml$/i.test(entry.name) && (entry.isFile() || entry.isSymbolicLink())
        ? unlessOtherXml(fileInput(path))
        : [];
    });
  } catch (error) {
    return [failedInput(folder, `cannot read the folder: ${causeOf(error)}`, 'Check its permissions.')];
  }
}

/** A project holds other XML too. Only a file that plainly is something else is passed over. */
function unlessOtherXml(input: FileInput): FileInput[] {
  try {
    const bytes = input.source();
    const isOther =
      !Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('service_bundle') &&
      readXml(bytes).root.name !== 'service_bundle';
    return isOther ? [] : [{ ...input, source: () => bytes }];
  } catch (error) {
    if (error instanceof InputError) return [input];
    throw error;
  }
}
