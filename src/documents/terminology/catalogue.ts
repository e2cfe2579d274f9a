import { bareOid } from '../../base/oid.ts';
import { SYSTEM, systemName, systemOid } from '../model/code-systems.ts';
import type { Coding } from '../model/values.ts';
import type { ValueSetName } from './value-sets.ts';

export type Code = Pick<Coding, 'system' | 'code'>;

/** Systems that have the same codes under another OID in eHDSI. */
const EHDSI_OID: Readonly<Record<string, string>> = {
  [SYSTEM.icd10]: SYSTEM.icd10Ehdsi,
  [SYSTEM.edqmEpsos]: SYSTEM.edqm,
};

export function ehdsiSystem(system: string): string {
  return EHDSI_OID[system] ?? system;
}

const BY_LABEL = new Map(
  Object.entries(SYSTEM).flatMap(([key, oid]) =>
    [key, systemName(oid) ?? key].map((label) => [label.toLowerCase(), oid] as const),
  ),
);

/** A code system as a table names it: by name, OID or URI. */
export function systemLabelled(label: string): string | undefined {
  const known = BY_LABEL.get(label.toLowerCase()) ?? systemOid(label);
  return known ?? (/^[a-z]+:\S+$/i.test(label) ? bareOid(label) : undefined);
}

/** `nl` for `nl-BE`. */
export function primaryLanguage(language: string): string {
  return language.toLowerCase().replace(/[-_].*/, '');
}

const keyOf = ({ system, code }: Code): string => `${ehdsiSystem(system)}|${code}`;

/** A value set as eHDSI publishes it. No other table adds to its members. */
export interface OfficialSet {
  /** Its name and version. */
  readonly title: string;
  has(code: Code): boolean;
}

/** Plain data, so that another thread can have a copy. */
export interface CatalogueData {
  readonly names: Map<string, string>;
  readonly valueSets: Map<string, ValueSetName[]>;
  readonly targets: Map<string, Code[]>;
  /** By OID. */
  readonly officialSets: Map<string, { title: string; members: Set<string>; wholeSystems: readonly string[] }>;
  readonly languages: Set<string>;
  /** The value sets whose every member is listed. */
  readonly completeSets: Set<ValueSetName>;
}

/** What the tables say: names, memberships and mappings. What is added later wins. */
export class Catalogue {
  constructor(
    readonly data: CatalogueData = {
      names: new Map(),
      valueSets: new Map(),
      targets: new Map(),
      officialSets: new Map(),
      languages: new Set(),
      completeSets: new Set(),
    },
  ) {}

  addName(code: Code, language: string, name: string): void {
    this.data.languages.add(primaryLanguage(language));
    this.data.names.set(`${primaryLanguage(language)}|${keyOf(code)}`, name);
  }

  name(code: Code, language: string): string | undefined {
    return this.data.names.get(`${primaryLanguage(language)}|${keyOf(code)}`);
  }

  addMember(code: Code, valueSet: ValueSetName): void {
    this.data.valueSets.set(keyOf(code), [valueSet, ...(this.data.valueSets.get(keyOf(code)) ?? [])]);
  }

  isMember(code: Code, valueSet: ValueSetName): boolean {
    return this.data.valueSets.get(keyOf(code))?.includes(valueSet) ?? false;
  }

  isInAnySet(code: Code): boolean {
    return this.data.valueSets.has(keyOf(code));
  }

  addOfficialSet(set: { oid: string; title: string; members: readonly Code[]; wholeSystems: readonly string[] }): void {
    const { oid, title, wholeSystems } = set;
    const members = new Set(set.members.map(({ system, code }) => `${system}|${code}`));
    this.data.officialSets.set(oid, { title, members, wholeSystems });
  }

  officialSet(oid: string): OfficialSet | undefined {
    const set = this.data.officialSets.get(oid);
    return (
      set && {
        title: set.title,
        has: ({ system, code }) => set.members.has(`${system}|${code}`) || set.wholeSystems.includes(system),
      }
    );
  }

  addMapping(source: Code, target: Code): void {
    this.data.targets.set(keyOf(source), [{ ...target, system: ehdsiSystem(target.system) }, ...this.targets(source)]);
  }

  targets(source: Code): readonly Code[] {
    return this.data.targets.get(keyOf(source)) ?? [];
  }
}
