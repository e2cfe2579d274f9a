import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, InputError, messageOf } from './errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation and words its failure for the user. */
export function onFile<T>(verb: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new InputError(`cannot ${verb} ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
}

export function readFile(path: string): Buffer {
  return onFile('read', path, () => readFileSync(path));
}

export function makeFolder(path: string): void {
  onFile('create', path, () => mkdirSync(path, { recursive: true }));
}

/** Writes a file, creating its folder. */
export function writeFile(path: string, content: string | Uint8Array, mode?: number): void {
  makeFolder(dirname(path));
  onFile('write', path, () => writeFileSync(path, content, { mode }));
}

/** The path of something shipped in the package, such as `assets/...` or `profiles`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function packageVersion(): string {
  return JSON.parse(readFile(packagePath('package.json')).toString()).version;
}
