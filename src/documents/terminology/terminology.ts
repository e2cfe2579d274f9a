import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError, messageOf } from '../../base/errors.ts';
import { onFile, packagePath, readFile } from '../../base/files.ts';
import { decodeText } from '../../base/text.ts';
import { SYSTEM } from '../model/code-systems.ts';
import type { Coding } from '../model/values.ts';
import { Catalogue, type Code, ehdsiSystem, primaryLanguage } from './catalogue.ts';
import { addCsvTable } from './csv-table.ts';
import { addFhirTables } from './fhir-tables.ts';
import { VALUE_SETS, type ValueSetName } from './value-sets.ts';

const READERS: Readonly<Record<string, typeof addCsvTable>> = {
  '.csv': addCsvTable,
  '.json': addFhirTables,
  '.xml': addFhirTables,
};
const MISTAKES_SHOWN = 20;

/** The bundled tables, overlaid with those in `dir`. The user's are read at once, so that mistakes show at start-up. */
export function loadTerminology(dir?: string): Terminology {
  const bundled = packagePath('assets/terminology');
  if (dir === undefined) return new Terminology(() => readCatalogue([bundled]));
  const catalogue = readCatalogue([bundled, dir]);
  return new Terminology(() => catalogue);
}

export class Terminology {
  #loaded: Catalogue | undefined;

  constructor(private readonly load: () => Catalogue) {}

  get #catalogue(): Catalogue {
    this.#loaded ??= this.load();
    return this.#loaded;
  }

  /** The languages that some table has names in. */
  get languages(): string[] {
    return [...this.#catalogue.languages].sort();
  }

  hasLanguage(language: string): boolean {
    return this.#catalogue.languages.has(primaryLanguage(language));
  }

  display(code: Code, language: string): string | undefined {
    return this.#catalogue.name(code, language);
  }

  /** The member of one of the value sets that says what one of the codings says, with its English name. */
  transcode(codings: readonly Coding[], valueSets: readonly ValueSetName[]): Coding | undefined {
    const isMember = (code: Code): boolean => valueSets.some((set) => this.#isMember(code, set));
    const isTarget = (code: Code): boolean => isMember(code) || valueSets.some((set) => this.#mayHold(set, code));
    const own = codings.map(({ system, code, display }) => ({ system: ehdsiSystem(system), code, display }));
    const found: Coding | undefined =
      own.find(isMember) ??
      codings.flatMap((coding) => this.#catalogue.targets(withoutMarkers(coding))).find(isTarget) ??
      codings.flatMap(broaderIcd10Codes).find((code) => valueSets.some((set) => this.#catalogue.isMember(code, set)));
    return found && { ...found, display: this.display(found, 'en') ?? found.display };
  }

  /** The UCUM code for a unit as people write it: `mg`, `ml`, `I.E.`, `Tabletten`. */
  unitNamed(word: string): string | undefined {
    if (this.#catalogue.isMember({ system: SYSTEM.ucum, code: word }, 'unit')) return word;
    const targetOf = (code: string): Code | undefined => this.#catalogue.targets({ system: SYSTEM.ucum, code })[0];
    return (targetOf(word) ?? targetOf(word.toLowerCase()))?.code;
  }

  #isMember(code: Code, valueSet: ValueSetName): boolean {
    if (this.#catalogue.isMember(code, valueSet)) return true;
    // EDQM's forms, routes and containers share one code system, but no term is two of these.
    if (code.system === SYSTEM.edqm && this.#catalogue.isInAnySet(code)) return false;
    return !this.#catalogue.completeSets.has(valueSet) && VALUE_SETS[valueSet].wholeSystems.includes(code.system);
  }

  /** A mapping's target is taken on trust, unless the tables place it in other value sets only. */
  #mayHold(valueSet: ValueSetName, code: Code): boolean {
    const isPlaced = this.#catalogue.completeSets.has(valueSet) || this.#catalogue.isInAnySet(code);
    return !isPlaced && VALUE_SETS[valueSet].selectedSystems.includes(code.system);
  }
}

/** ICD-10-GM codes come with certainty and side (`I60.3 Z R`) and the marks of dual coding (`†*!`). */
function withoutMarkers({ system, code }: Code): Code {
  return { system, code: system === SYSTEM.icd10gm ? code.replace(/[\s†*!+].*/, '') : code };
}

/** The WHO codes that a code of a national edition refines, the closest first. */
function broaderIcd10Codes(coding: Coding): Code[] {
  const { system, code } = withoutMarkers(coding);
  // The American edition gives some fourth characters another meaning, so only its categories are safe.
  const lengths = { [SYSTEM.icd10gm]: [5, 3], [SYSTEM.icd10Ehdsi]: [5, 3], [SYSTEM.icd10cm]: [3] }[ehdsiSystem(system)];
  return (lengths ?? []).map((length) => ({ system: SYSTEM.icd10Ehdsi, code: code.slice(0, length) }));
}

function readCatalogue(folders: string[]): Catalogue {
  const catalogue = new Catalogue();
  const mistakes = folders.flatMap(tablesIn).flatMap((file) => {
    try {
      return READERS[extname(file).toLowerCase()]?.(catalogue, file, decodeText(readFile(file))) ?? [];
    } catch (error) {
      return [messageOf(error).includes(file) ? messageOf(error) : `${file}: ${messageOf(error)}`];
    }
  });
  if (mistakes.length === 0) return catalogue;
  const more = mistakes.length > MISTAKES_SHOWN ? [`and ${mistakes.length - MISTAKES_SHOWN} more`] : [];
  throw new InputError([...mistakes.slice(0, MISTAKES_SHOWN), ...more].join('\n'));
}

function tablesIn(folder: string): string[] {
  const names = onFile('read', folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }));
  // An unpacked FHIR package has a manifest and a hidden index beside its resources.
  const isTable = (name: string): boolean =>
    extname(name).toLowerCase() in READERS && !/(^|[\\/])(\.|package\.json$)/.test(name);
  const tables = names.filter(isTable).sort();
  if (tables.length === 0) throw new InputError(`${folder} holds no terminology: no .csv, .json or .xml file`);
  return tables.map((name) => join(folder, name));
}
