import { SYSTEM } from '../model/code-systems.ts';
import type { Coding } from '../model/values.ts';
import {
  type Catalogue,
  type CatalogueData,
  type Code,
  ehdsiSystem,
  type OfficialSet,
  primaryLanguage,
} from './catalogue.ts';
import { icd10Parents, withoutMarkers } from './icd10.ts';
import { bundledCatalogue, userCatalogue } from './table-files.ts';
import { ucumForWords } from './ucum.ts';
import { VALUE_SET_ARC, VALUE_SET_NAMES, VALUE_SETS, type ValueSetName } from './value-sets.ts';

/** The bundled tables, which are read when they are first needed. */
export function loadTerminology(): Terminology {
  return new Terminology(bundledCatalogue);
}

/** The bundled tables, overlaid with those of a folder or zip. These are read at once, so that mistakes show early. */
export async function openTerminology(path: string | undefined): Promise<Terminology> {
  if (path === undefined) return loadTerminology();
  const catalogue = await userCatalogue(path);
  const lacking = VALUE_SET_NAMES.filter((name) => !catalogue.officialSet(valueSetOid(VALUE_SETS[name].number)));
  const named = lacking.map((name) => `${name} (${valueSetOid(VALUE_SETS[name].number)})`).join(', ');
  const warning = `${path} lacks the value set${lacking.length > 1 ? 's' : ''} ${named}; the other tables stand in`;
  return new Terminology(() => catalogue, catalogue.data.officialSets.size > 0 && lacking.length > 0 ? [warning] : []);
}

function valueSetOid(number: number): string {
  return `${VALUE_SET_ARC}.${number}`;
}

export class Terminology {
  #loaded: Catalogue | undefined;

  constructor(
    private readonly load: () => Catalogue,
    readonly warnings: readonly string[] = [],
  ) {}

  get #catalogue(): Catalogue {
    this.#loaded ??= this.load();
    return this.#loaded;
  }

  /** For a `Catalogue` in another thread. */
  get data(): CatalogueData {
    return this.#catalogue.data;
  }

  /** The languages that some table has names in. */
  get languages(): string[] {
    return [...this.#catalogue.data.languages].sort();
  }

  hasLanguage(language: string): boolean {
    return this.#catalogue.data.languages.has(primaryLanguage(language));
  }

  get hasOfficialSets(): boolean {
    return this.#catalogue.data.officialSets.size > 0;
  }

  /** The value set with this number under eHDSI's arc, if the user has supplied it. */
  officialSet(number: number): OfficialSet | undefined {
    return this.#catalogue.officialSet(valueSetOid(number));
  }

  display(code: Code, language: string): string | undefined {
    return this.#catalogue.name(code, language);
  }

  /** The member of one of the value sets that says what one of the codings says, with its English name. */
  transcode(codings: readonly Coding[], valueSets: readonly ValueSetName[]): Coding | undefined {
    const isMember = (code: Code): boolean => valueSets.some((set) => this.#isMember(code, set));
    const isTarget = (code: Code): boolean => isMember(code) || valueSets.some((set) => this.#mayHold(set, code));
    const own = codings.map(({ system, code, display }) => ({ system: ehdsiSystem(system), code, display }));
    const mapped: Coding[] = codings
      .flatMap((coding) => this.#catalogue.targets(withoutMarkers(coding)))
      .filter(isTarget);
    const isListed = (code: Code): boolean =>
      valueSets.some(
        (set) => this.officialSet(VALUE_SETS[set].number)?.has(code) ?? this.#catalogue.isMember(code, set),
      );
    const parents = codings
      .filter((coding) => !this.#catalogue.targets(withoutMarkers(coding)).some(isTarget))
      .flatMap((coding) => icd10Parents(coding, (code) => this.display(code, 'en')))
      .filter((parent) => (parent.isCertain ? isMember(parent) : isListed(parent)))
      .map(({ system, code, display }) => ({ system, code, display }));
    const [first] = [...mapped, ...parents];
    // Another coding's mapping to N18 does not cut the source's N18.5 short.
    const refines = ({ system, code }: Code): boolean => system === first?.system && code.startsWith(first.code);
    const found: Coding | undefined = own.find(isMember) ?? parents.find(refines) ?? first;
    return found && { ...found, display: this.display(found, 'en') ?? found.display };
  }

  /** The route that a dose form is meant for, if the tables map it to one. */
  routeOfForm(codings: readonly Coding[]): Coding | undefined {
    const form = this.transcode(codings, ['dose-form']);
    return form && this.transcode(this.#catalogue.targets(form), ['route']);
  }

  /** The UCUM code for a unit as people write it: `mg`, `ml`, `I.E.`, `Tabletten`. */
  unitNamed(word: string): string | undefined {
    if (this.#catalogue.isMember({ system: SYSTEM.ucum, code: word }, 'unit')) return word;
    const targetOf = (code: string): Code | undefined => this.#catalogue.targets({ system: SYSTEM.ucum, code })[0];
    return (targetOf(word) ?? targetOf(word.toLowerCase()))?.code ?? ucumForWords(word);
  }

  #isMember(code: Code, valueSet: ValueSetName): boolean {
    const official = this.officialSet(VALUE_SETS[valueSet].number);
    if (official) return official.has(code);
    if (this.#catalogue.isMember(code, valueSet)) return true;
    // EDQM's forms, routes and containers share one code system, but no term is two of these.
    if (code.system === SYSTEM.edqm && this.#catalogue.isInAnySet(code)) return false;
    return !this.#catalogue.data.completeSets.has(valueSet) && VALUE_SETS[valueSet].wholeSystems.includes(code.system);
  }

  /** A mapping's target is taken on trust, unless the tables place it in other value sets only. */
  #mayHold(valueSet: ValueSetName, code: Code): boolean {
    if (this.officialSet(VALUE_SETS[valueSet].number)) return false;
    const isPlaced = this.#catalogue.data.completeSets.has(valueSet) || this.#catalogue.isInAnySet(code);
    return !isPlaced && VALUE_SETS[valueSet].selectedSystems.includes(code.system);
  }
}
