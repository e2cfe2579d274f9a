import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { glob, hasMagic } from 'glob';
import { InputError } from '../base/errors.ts';
import { openFileSet } from '../base/file-set.ts';

const AS_IN_A_SHELL = { nodir: true, noext: true, magicalBraces: true, windowsPathsNoEscape: true } as const;

/**
 * The files that arguments stand for, each once: a file itself, the files with one of the endings at any depth of a
 * folder, and what a pattern matches, since not every shell expands patterns.
 */
export async function namedFiles(names: readonly string[], endings: readonly string[]): Promise<string[]> {
  const isWanted = (name: string): boolean =>
    endings.some((ending) => name.toLowerCase().endsWith(ending)) && !/(^|\/)(\.|node_modules\/)/.test(name);
  const files: string[] = [];
  for (const name of names) {
    if (existsSync(name) && statSync(name).isDirectory()) {
      const inside = (await openFileSet(name)).names.filter(isWanted);
      if (inside.length === 0)
        throw new InputError(`the folder ${name} has no file that ends in ${endings.join(', ')}`);
      files.push(...inside.map((file) => join(name, file)));
    } else if (!existsSync(name) && hasMagic(name, AS_IN_A_SHELL)) {
      const matches = await glob(name, AS_IN_A_SHELL);
      if (matches.length === 0) throw new InputError(`no file matches ${name}`);
      files.push(...matches.sort());
    } else files.push(name);
  }
  return [...new Map(files.map((file) => [resolve(file), file])).values()];
}
