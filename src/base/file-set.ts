import { readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError, messageOf } from './errors.ts';
import { onFile, readFile } from './files.ts';

const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
/** What file managers and version control add to a folder. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.git\/|\._)/;

/** The files of a folder or of a zip, which users hand over interchangeably. */
export interface FileSet {
  readonly path: string;
  /** Of every file, at any depth: relative, with `/`, sorted. */
  readonly names: readonly string[];
  /** Reads one of {@link names}. */
  read(name: string): Buffer;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

/** Lists a folder or a zip. A file is read, or unpacked, only when it is asked for. */
export async function openFileSet(path: string): Promise<FileSet> {
  return onFile('read', path, () => statSync(path)).isDirectory() ? openFolder(path) : openZip(path);
}

function openFolder(path: string): FileSet {
  const names = onFile('read', path, () => readdirSync(path, { recursive: true, encoding: 'utf8' }))
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => !CLUTTER.test(name) && statSync(join(path, name), { throwIfNoEntry: false })?.isFile());
  return { path, names: names.sort(), read: (name) => readFile(join(path, name)) };
}

async function openZip(path: string): Promise<FileSet> {
  const bytes = readFile(path);
  if (!isZip(bytes)) throw new InputError(`${path} is neither a folder nor a zip file`);
  const { unzipSync } = await import('fflate');
  const unzip = (filter: (entry: { name: string; originalSize: number }) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, { filter });
    } catch (error) {
      throw new InputError(`cannot unpack ${path}: ${messageOf(error)}`);
    }
  };
  const entries = new Map<string, { name: string; originalSize: number }>();
  unzip((entry) => {
    // Some Windows tools write backslashes, against APPNOTE 4.4.17.
    const name = entry.name.replaceAll('\\', '/');
    if (!name.endsWith('/') && !CLUTTER.test(name)) entries.set(name, entry);
    return false;
  });
  const read = (name: string): Buffer => {
    const entry = entries.get(name);
    if (entry && entry.originalSize > MAX_UNPACKED_BYTES) {
      throw new InputError(`cannot unpack ${name} in ${path}: it is larger than 256 MiB`);
    }
    const content = entry && unzip((other) => other.name === entry.name)[entry.name];
    if (!content) throw new InputError(`${path} has no file ${name}`);
    return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  };
  return { path, names: [...entries.keys()].sort(), read };
}
