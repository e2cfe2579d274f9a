/** From the national editions of ICD-10 to the WHO's. */
import { SYSTEM } from '../model/code-systems.ts';
import type { Coding } from '../model/values.ts';
import { type Code, ehdsiSystem } from './catalogue.ts';

export interface Icd10Parent extends Coding {
  /** The structure of the edition shows that the WHO has this code, so no table needs to list it. */
  readonly isCertain: boolean;
}

const ICD10_CODE = /^([A-Z]\d\d)(?:\.?(\d)[\dA-Z]*|\.X[\dA-Z]*)?[.-]*$/;

/** German categories that the WHO lacks or gives another meaning: in chapter U, all but SARS and COVID-19. */
const GERMAN_CATEGORY = /^(D90|O09|T89|U(?!04|07\.[12]|0[89]|1[0-2]))/;
/** Fourth characters that only the German edition has. Model-labelled. */
const GERMAN_SUBCATEGORY = /^(G20|G35|I10|K20|R02|R13|G82\.6|G90\.[5-7]|L40\.7|N18\.8|Z75\.[67])/;
/** Chapter XX, which eHDSI's value set leaves out. */
const EXTERNAL_CAUSE = /^[V-Y]/;

/** ICD-10-GM codes come with certainty and side (`I60.3 Z R`) and the marks of dual coding (`†*!`). */
export function withoutMarkers({ system, code }: Code): Code {
  return { system, code: system === SYSTEM.icd10gm ? code.trim().replace(/[\s†*!+].*/, '') : code };
}

/** The WHO codes that a code equals or refines, the closest first. `nameOf` gives a WHO code's English name. */
export function icd10Parents(coding: Coding, nameOf: (code: Code) => string | undefined): Icd10Parent[] {
  const { system, code } = withoutMarkers(coding);
  const [, category, fourth] = ICD10_CODE.exec(code.toUpperCase()) ?? [];
  if (!category) return [];
  const subcategory = fourth && `${category}.${fourth}`;
  const parents = (isCertain: boolean, ...codes: (string | false | undefined)[]): Icd10Parent[] =>
    codes.flatMap((parent) =>
      parent
        ? { system: SYSTEM.icd10Ehdsi, code: parent, display: parent === code ? coding.display : undefined, isCertain }
        : [],
    );
  switch (ehdsiSystem(system)) {
    case SYSTEM.icd10Ehdsi:
      return parents(false, subcategory, category);
    case SYSTEM.icd10gm:
      if (GERMAN_CATEGORY.test(subcategory ?? category)) return [];
      return parents(
        !EXTERNAL_CAUSE.test(category),
        subcategory && !GERMAN_SUBCATEGORY.test(subcategory) && subcategory,
        category,
      );
    case SYSTEM.icd10cm: {
      // The American edition gives some fourth characters another meaning, so their names have to agree.
      const name = subcategory && nameOf({ system: SYSTEM.icd10Ehdsi, code: subcategory });
      const agrees = name && letters(coding.display ?? '') === letters(name);
      return parents(false, agrees && subcategory, category);
    }
    default:
      return [];
  }
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}
