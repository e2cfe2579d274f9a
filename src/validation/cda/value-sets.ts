import { SYSTEM, systemName } from '../../documents/model/code-systems.ts';
import { alternatives, attribute, type Check, firstOf, isNull, quoted, tag } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';

/** The members that a value set takes from one code system. The large sets are known by their system alone. */
export interface Codes {
  readonly system: string;
  readonly codes?: readonly string[];
}

export function codes(system: string, ...members: string[]): Codes {
  return members.length > 0 ? { system, codes: members } : { system };
}

export const EMA_SUBSTANCES = '2.16.840.1.113883.3.6905.2';

const absence = (...members: string[]): Codes => codes(SYSTEM.absentUnknown, ...members);
const knownAbsentAllergies = ['', 'medication-', 'environmental-', 'food-'].map((kind) => `no-known-${kind}allergies`);

export const VALUE_SETS = {
  absentAllergy: [absence('no-allergy-info', ...knownAbsentAllergies)],
  administrationAct: [codes(SYSTEM.actCode, 'DRUG', 'FD', 'IMMUNIZ')],
  adverseEvent: [codes(SYSTEM.snomed, '609328004', '782197009', '420134006')],
  allergen: [codes(SYSTEM.snomed), codes(SYSTEM.atc), codes(EMA_SUBSTANCES)],
  atc: [codes(SYSTEM.atc)],
  confidentiality: [codes(SYSTEM.confidentiality, 'N', 'R', 'V', 'L', 'M', 'U')],
  device: [codes(SYSTEM.snomed), codes(SYSTEM.emdn), absence('no-device-info', 'no-known-devices')],
  edqm: [codes(SYSTEM.edqm)],
  gender: [codes(SYSTEM.administrativeGender, 'F', 'M', 'UN')],
  medicationAct: [codes(SYSTEM.actCode, 'DRUG'), absence('no-medication-info', 'no-known-medications')],
  problem: [codes(SYSTEM.icd10Ehdsi), codes(SYSTEM.orphanet), absence('no-problem-info', 'no-known-problems')],
  problemType: [
    codes(SYSTEM.snomed, '55607006', '282291009', '404684003', '409586006', '64572001', '248536006', '418799008'),
  ],
  procedure: [codes(SYSTEM.snomed), absence('no-procedure-info', 'no-known-procedures')],
  profession: [codes(SYSTEM.isco)],
  reaction: [codes(SYSTEM.snomed), codes(SYSTEM.icd10Ehdsi)],
  substance: [codes(SYSTEM.atc), codes(EMA_SUBSTANCES)],
  substitution: [codes(SYSTEM.substitution, 'G', 'N', 'TE')],
} as const satisfies Record<string, readonly Codes[]>;

/** The code is in the value set, as far as that is known here. */
export function from(valueSet: readonly Codes[]): Check {
  const names = valueSet.map(({ system }) => `${system} (${systemName(system) ?? 'EMA substances'})`);
  return (element) => {
    if (isNull(element)) return [];
    const system = element.value('@codeSystem');
    const part = valueSet.find((candidate) => candidate.system === system);
    if (part) return attribute('code', part.codes)(element, undefined);
    return breach(element, `Code ${tag(element)} in ${alternatives(names)}; its codeSystem is ${quoted(system)}.`);
  };
}

export function fixedCode(system: string, code: string): Check {
  return from([codes(system, code)]);
}

/**
 * eHDSI's coded types want a display name beside the code, since country B may have nothing else to show.
 * The official rules are content when a translation or the original text has the words.
 */
export const displayed: Check = (element, context) => {
  const isWorded = (part: XmlElement): boolean => !part.attr('code') || part.attr('displayName') !== undefined;
  return [element, ...element.descendants()].some(isWorded) ? [] : attribute('displayName')(element, context);
};

/** A value of one of eHDSI's coded types. */
export function coded(valueSet: readonly Codes[]): Check {
  return firstOf(from(valueSet), displayed, nullMeansNoCode);
}

const nullMeansNoCode: Check = (element) =>
  isNull(element) && (element.attr('code') ?? element.attr('displayName')) !== undefined
    ? breach(element, `Move code and displayName of ${tag(element)} into a <translation>, or remove its nullFlavor.`)
    : [];

export const codeOrNull: Check = (element) =>
  isNull(element) || element.value('@code')
    ? []
    : breach(element, `Give ${tag(element)} a code, or a nullFlavor if there is none.`);
