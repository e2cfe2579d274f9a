/** An ART-DECOR runtime package: a schematron for each kind of document, beside a folder of what they include. */
import { basename, posix, resolve } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { type FileSet, openFileSet } from '../../base/file-set.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { RuleBreach } from '../../xml/finding.ts';
import { parseXml } from '../../xml/parse.ts';
import { documentType } from '../cda/document.ts';
import { hasTemplate } from '../cda/templates.ts';
import { SchematronRun, unchecked } from './run.ts';
import { SCHEMATRON_NS, SchematronSchema } from './schema.ts';
import { VocabularyFile } from './vocabulary.ts';

interface MainFile {
  readonly name: string;
  readonly root: XmlElement;
  /** The document templates that it expects. */
  readonly templates: readonly string[];
  schema?: SchematronSchema;
}

export interface SchematronResult {
  /** The package and the file that was applied. */
  readonly applied?: string;
  readonly breaches: RuleBreach[];
}

export class SchematronPackage {
  readonly name: string;
  readonly #folder: string;
  readonly #mainFiles: MainFile[];
  /** By lower-case name: packages come from systems that ignore letter case. */
  readonly #names: Map<string, string>;
  readonly #vocabulary = new Map<string, VocabularyFile | string>();

  static async open(path: string, onProgress?: (message: string) => void): Promise<SchematronPackage> {
    return new SchematronPackage(await openFileSet(path), onProgress);
  }

  private constructor(
    private readonly files: FileSet,
    private readonly onProgress?: (message: string) => void,
  ) {
    const names = topmost(files.names.filter((name) => /\.sch$/i.test(name)));
    const folders = [...new Set(names.map((name) => posix.dirname(name)))];
    if (folders.length > 1)
      throw new InputError(`${files.path} holds several packages; name one of ${folders.join(', ')}`);
    this.#folder = folders[0] ?? '.';
    this.#names = new Map(files.names.map((name) => [name.toLowerCase(), name]));
    this.name = basename(resolve(files.path, this.#folder));
    this.#mainFiles = names.flatMap((name) => {
      const root = this.#load(name);
      if (typeof root === 'string') throw new InputError(`in ${files.path}, ${root}`);
      return root.name === 'schema' && root.namespace === SCHEMATRON_NS
        ? { name, root, templates: expected(root) }
        : [];
    });
    if (this.#mainFiles.length === 0) {
      throw new InputError(`${files.path} has no ISO schematron; expected .sch files beside a folder "include"`);
    }
  }

  check(root: XmlElement): SchematronResult {
    const main = this.#mainFileFor(root);
    if (!main) {
      const found = unchecked(root, `Not checked: ${this.name} has no schematron for this kind of document.`);
      // An eHDSI document that the schematron has not seen must not pass. Others, such as a C-CDA, are not its subject.
      return { breaches: [documentType(root) ? { ...found, severity: 'error' } : found] };
    }
    const applied = `${this.name}/${posix.basename(main.name)}`;
    main.schema ??= this.#read(main, applied);
    const breaches = new SchematronRun(main.schema, root, (file) => this.#vocabularyFile(file)).breaches();
    const gaps = [...main.schema.gaps].map((gap) => ({
      ...unchecked(root, `In ${this.name}, ${gap}; what depends on it is not checked.`),
      rule: 'SCH-INCOMPLETE',
    }));
    return { applied, breaches: [...gaps, ...breaches] };
  }

  #mainFileFor(root: XmlElement): MainFile | undefined {
    const template = documentType(root)?.template ?? '';
    return (
      this.#mainFiles.find(({ templates }) => templates.includes(template)) ??
      this.#mainFiles.find(({ templates }) => templates.some((id) => hasTemplate(root, id))) ??
      // A schematron that stands alone and names no kind is for all.
      this.#mainFiles.find(({ templates }) => templates.length === 0 && this.#mainFiles.length === 1)
    );
  }

  #read({ name, root }: MainFile, title: string): SchematronSchema {
    this.onProgress?.(`Compiling ${title} …`);
    const schema = new SchematronSchema(name, root, (file) => this.#load(file));
    for (const file of schema.opens) {
      if (!this.#names.has(posix.join(this.#folder, file).toLowerCase())) schema.gaps.add(`${file} is missing`);
    }
    return schema;
  }

  #vocabularyFile(file: string): VocabularyFile | string {
    let known = this.#vocabulary.get(file);
    if (!known) {
      const root = this.#load(posix.join(this.#folder, file));
      known = typeof root === 'string' ? root : new VocabularyFile(root);
      this.#vocabulary.set(file, known);
    }
    return known;
  }

  /** Only files of the package are ever opened, whatever a reference says. */
  #load(name: string): XmlElement | string {
    const stored = this.#names.get(name.toLowerCase());
    const shown = posix.relative(this.#folder, name);
    try {
      return stored ? parseXml(this.files.read(stored)) : `${shown} is missing`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return `${shown} cannot be read (${error.message})`;
    }
  }
}

function topmost(names: readonly string[]): string[] {
  const depth = (name: string): number => name.split('/').length;
  const least = Math.min(...new Set(names.map(depth)));
  return names.filter((name) => depth(name) === least);
}

/** ART-DECOR opens each schematron with a rule on `/` that asks for the document's template. */
function expected(schema: XmlElement): string[] {
  return schema
    .findAll('pattern/rule')
    .filter((rule) => rule.attr('context') === '/')
    .flatMap((rule) => rule.findAll('assert'))
    .flatMap((one) => [...(one.attr('test') ?? '').matchAll(/templateId\[@root ?= ?'([^']+)'/g)])
    .map(([, id = '']) => id);
}
