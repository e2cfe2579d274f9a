import { gunzipSync } from 'node:zlib';
import { codeOf, InputError, messageOf } from './errors.ts';
import type { FileSet } from './file-set.ts';
import { readFile } from './files.ts';

const MAX_UNPACKED_MIB = 512;

/** The wanted files of a `.tgz`, in memory. */
export async function openTarball(path: string, isWanted: (name: string) => boolean): Promise<FileSet> {
  const tar = gunzipped(path);
  const { Parser } = await import('tar');
  const chunks = new Map<string, Buffer[]>();
  await new Promise((resolve, reject) => {
    const parser = new Parser({
      strict: true,
      filter: (name) => isWanted(name),
      onReadEntry(entry) {
        const content: Buffer[] = [];
        if (entry.type === 'File') chunks.set(entry.path.replace(/^\.\//, ''), content);
        entry.on('data', (chunk: Buffer) => content.push(chunk));
      },
    });
    parser.on('error', (error: unknown) => reject(new InputError(`cannot unpack ${path}: ${messageOf(error)}`)));
    parser.on('end', resolve).end(tar);
  });
  return { path, names: [...chunks.keys()].sort(), read: (name) => Buffer.concat(chunks.get(name) ?? []) };
}

function gunzipped(path: string): Buffer {
  const bytes = readFile(path);
  // Some browsers take the compression off a download and keep its name.
  if (bytes.toString('latin1', 257, 262) === 'ustar') return bytes;
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) throw new InputError(`${path} is neither a folder nor a .tgz file`);
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_MIB * 1024 * 1024 });
  } catch (error) {
    const isLarge = codeOf(error) === 'ERR_BUFFER_TOO_LARGE';
    const cause = isLarge ? `it holds more than ${MAX_UNPACKED_MIB} MiB` : `it is damaged (${messageOf(error)})`;
    throw new InputError(`cannot unpack ${path}: ${cause}`);
  }
}
