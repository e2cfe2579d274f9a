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
const GERMAN_CATEGORY = /^(A9[01]|B59|D90|F74|I84|O09|T89|U(?!04|07\.[12]|0[89]|1[0-2]))/;
/** Fourth characters that German editions up to 2023 have and the WHO's lacks. A bare category means all of them. */
const GERMAN_SUBCATEGORY = anyOf(`
  B95.9 C83.[246] C84.[23] C85.0 C88.1 C91.2 C93.2 C94.[158] C95.[28] C96.[13] D46.3 D65 D70 D75.2 D76.[04] F55 F82 G20
  G35 G56.4 G82.6 G90.3 G92 H54.7 H58.2 I10 J61 J80 J99.2 K20 K35.[019] K51.1 K58.[09] K72.7 K74.7 K77.[12] K93.[234]
  L00 L40.7 L41.2 L89.4 L99.[12] M08.7 M31.2 M36.5 M45.0 N18.[08] N44 N77.2 O96.2 O97.2 R02 R13 R29.5 R35 R50.[01]
  S14.7 S24.7 S34.7 S91.8 T08 T10 T12 T21.[89] T22.[89] T86.5 Z22.5 Z64.8 Z75.[67]`);
/** Chapter XX, which eHDSI's value set leaves out. */
const EXTERNAL_CAUSE = /^[V-Y]/;

function anyOf(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().replaceAll('.', '\\.').split(/\s+/).join('|')})`);
}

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
    case SYSTEM.icd10gm: {
      if (GERMAN_CATEGORY.test(subcategory ?? category)) return [];
      const shared = subcategory && !GERMAN_SUBCATEGORY.test(subcategory) && subcategory;
      // Only in chapter XIII does a fifth character mean the same in both: the site.
      const withSite = shared && /^M\d\d\.\d\d$/.test(code) && code;
      return [...parents(false, withSite), ...parents(!EXTERNAL_CAUSE.test(category), shared, category)];
    }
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
