import { SYSTEM } from '../model/code-systems.ts';

export interface ValueSet {
  /** Its number under the eHDSI arc for value sets. */
  readonly number: number;
  /** Code systems that the set takes nearly whole: their codes pass unless the user has loaded the set itself. */
  readonly wholeSystems: readonly string[];
  /** Code systems of which it takes a selection: only listed codes pass. */
  readonly selectedSystems: readonly string[];
}

export const VALUE_SET_ARC = '1.3.6.1.4.1.12559.11.10.1.3.1.42';

const whole = (number: number, system: string): ValueSet => ({ number, wholeSystems: [system], selectedSystems: [] });
const selection = (number: number, ...systems: string[]): ValueSet => ({
  number,
  wholeSystems: [],
  selectedSystems: systems,
});

/** The eHDSI value sets that coded elements are transcoded into. */
const SETS = {
  profession: selection(1, SYSTEM.isco),
  'dose-form': whole(2, SYSTEM.edqm),
  package: whole(3, SYSTEM.edqm),
  illness: whole(5, SYSTEM.icd10Ehdsi),
  device: selection(8, SYSTEM.snomed, SYSTEM.emdn),
  'due-date': selection(9, SYSTEM.loinc),
  procedure: selection(10, SYSTEM.snomed),
  reaction: selection(11, SYSTEM.snomed),
  route: whole(12, SYSTEM.edqm),
  'social-history': selection(14, SYSTEM.snomed),
  unit: whole(16, SYSTEM.ucum),
  allergen: selection(19, SYSTEM.snomed),
  'blood-group': selection(20, SYSTEM.snomed),
  'blood-pressure': selection(21, SYSTEM.loinc),
  ingredient: whole(24, SYSTEM.atc),
  vaccine: { ...selection(28, SYSTEM.snomed), wholeSystems: [SYSTEM.atc] },
  relationship: selection(38, SYSTEM.roleCode),
  'pregnancy-status': selection(60, SYSTEM.snomed),
  substance: selection(61),
  'pregnancy-outcome': selection(62, SYSTEM.snomed),
  'rare-disease': whole(63, SYSTEM.orphanet),
  'body-site': selection(65, SYSTEM.snomed),
} satisfies Record<string, ValueSet>;

export type ValueSetName = keyof typeof SETS;

export const VALUE_SETS: Readonly<Record<ValueSetName, ValueSet>> = SETS;

export const VALUE_SET_NAMES = Object.keys(VALUE_SETS) as ValueSetName[];

/** The code system that most members of a value set are from. */
export function mainSystem(name: ValueSetName): string | undefined {
  const { selectedSystems, wholeSystems } = VALUE_SETS[name];
  return selectedSystems[0] ?? wholeSystems[0];
}

/** A value set by our name for it, or by any URI that ends in its OID. */
export function valueSetNamed(label: string): ValueSetName | undefined {
  const wanted = label.trim().toLowerCase();
  return VALUE_SET_NAMES.find(
    (name) => wanted === name || wanted.endsWith(`${VALUE_SET_ARC}.${VALUE_SETS[name].number}`),
  );
}
