/** Finds the tables in a folder or zip, and gives each to its reader. */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError, messageOf } from '../../base/errors.ts';
import { type FileSet, openFileSet } from '../../base/file-set.ts';
import { onFile, packagePath, readFile } from '../../base/files.ts';
import { decodeText } from '../../base/text.ts';
import { NS } from '../../xml/namespaces.ts';
import { addVocabulary, currentVocabularyFiles, isVocabularyFile } from './art-decor.ts';
import { Catalogue } from './catalogue.ts';
import { addCsvTable } from './csv-table.ts';
import { addFhirTables } from './fhir-tables.ts';

/** Adds a table to the catalogue and returns its mistakes. */
type TableReader = typeof addCsvTable;

const READERS: Readonly<Record<string, TableReader>> = {
  '.csv': addCsvTable,
  '.json': addFhirTables,
  '.xml': addFhirTables,
};
const MISTAKES_SHOWN = 20;

export function bundledCatalogue(): Catalogue {
  const path = packagePath('assets/terminology');
  return withTables(new Catalogue(), {
    path,
    names: readdirSync(path).sort(),
    read: (name) => readFile(join(path, name)),
  });
}

export async function userCatalogue(path: string): Promise<Catalogue> {
  const isTable = extname(path).toLowerCase() in READERS && !onFile('read', path, () => statSync(path)).isDirectory();
  const files = isTable
    ? { path: dirname(path), names: [basename(path)], read: () => readFile(path) }
    : await openFileSet(path);
  return withTables(bundledCatalogue(), files);
}

function withTables(catalogue: Catalogue, files: FileSet): Catalogue {
  const tables = tablesIn(files);
  if (tables.length === 0) {
    throw new InputError(`${files.path} holds no terminology: no .csv, .json or .xml file, and no eHDSI value set`);
  }
  const mistakes = tables.flatMap(([name, add]) => {
    const file = join(files.path, name);
    try {
      return add(catalogue, file, decodeText(files.read(name)));
    } catch (error) {
      return [messageOf(error).includes(file) ? messageOf(error) : `${file}: ${messageOf(error)}`];
    }
  });
  if (mistakes.length === 0) return catalogue;
  const more = mistakes.length > MISTAKES_SHOWN ? [`and ${mistakes.length - MISTAKES_SHOWN} more`] : [];
  throw new InputError([...mistakes.slice(0, MISTAKES_SHOWN), ...more].join('\n'));
}

/** The official value sets come first, so that the user's names override theirs. */
function tablesIn({ names }: FileSet): (readonly [name: string, add: TableReader])[] {
  // An unpacked FHIR package has a manifest and a hidden index beside its resources.
  const visible = names.filter((name) => !/(^|\/)(\.|package\.json$)/.test(name));
  const isPackage = visible.some(isVocabularyFile);
  const own = visible.flatMap((name) => {
    const extension = extname(name).toLowerCase();
    const add = isPackage && extension === '.xml' ? addIfFhir : READERS[extension];
    return add && !isVocabularyFile(name) ? [[name, add] as const] : [];
  });
  return [...currentVocabularyFiles(visible).map((name) => [name, addVocabulary] as const), ...own];
}

/** A runtime package has other XML files too. */
function addIfFhir(catalogue: Catalogue, file: string, text: string): string[] {
  const isFhir = new RegExp(`xmlns(:\\w+)?\\s*=\\s*["']${NS.fhir}["']`).test(text);
  return isFhir ? addFhirTables(catalogue, file, text) : [];
}
