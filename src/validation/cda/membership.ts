/** Whether codes are members of the official value sets, which the user supplies. */
import type { Terminology } from '../../documents/terminology/terminology.ts';
import { VALUE_SET_ARC } from '../../documents/terminology/value-sets.ts';
import { alternatives, isNull, quoted, tag } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach, type RuleBreach } from '../../xml/finding.ts';
import { documentType } from './document.ts';
import { ehdsi, hasTemplate } from './templates.ts';
import { EMA_SUBSTANCES } from './value-sets.ts';

/** Where a code stands, and the numbers of the value sets that its template binds it to. */
type Binding = readonly [path: string, ...valueSets: number[]];

const SUBSTANCES = 61;

const HEADER: readonly Binding[] = [
  ['recordTarget/patientRole/patient/administrativeGenderCode', 34],
  ['recordTarget/patientRole/patient/guardian/code', 38],
  ['author/functionCode', 1],
  ['documentationOf/serviceEvent/performer/functionCode', 1],
  ['participant/associatedEntity/code', 38],
];

const DOSING: readonly Binding[] = [
  ['routeCode', 12],
  ['effectiveTime/event', 41],
];

/** By the number of the template. */
const ENTRIES: Readonly<Record<string, readonly Binding[]>> = {
  '3.2': [...DOSING, ['author/functionCode', 1]],
  '3.4': DOSING,
  '3.5': [['participant/participantRole/playingDevice/code', 8, 48]],
  '3.7': [
    ['code', 23],
    ['value', 5, 63, 50],
  ],
  '3.8': [['value', 13]],
  '3.9': [['value', 15]],
  '3.17': [
    ['code', 18],
    ['participant/participantRole/playingEntity/code', 19, 24, SUBSTANCES],
  ],
  '3.18': [['manufacturedMaterial/code', 28]],
  '3.19': [['participant/participantRole/code', 5]],
  '3.22': [['code', 21]],
  '3.23': [['code', 14]],
  '3.24': [['code', 9]],
  '3.25': [['value', 20]],
  '3.26': [
    ['code', 10, 51],
    ['targetSiteCode', 65],
  ],
  '3.33': [['value', 57]],
  '3.34': [['value', 59]],
  '3.35': [['value', 58]],
  '3.41': [['value', 5, 63]],
  '3.44': [['value', 11, 5]],
  '3.45': [['value', 60]],
  '3.46': [['code', 62]],
  '3.49': [['value', 64]],
};

/** By the name of the element, at any depth of a product. */
const PRODUCT: Readonly<Record<string, Binding>> = {
  manufacturedMaterial: ['pharm:formCode', 2],
  'pharm:partProduct': ['pharm:formCode', 2],
  'pharm:containerPackagedProduct': ['pharm:formCode', 3],
  'pharm:ingredientSubstance': ['pharm:code', 24, SUBSTANCES],
};

export function membershipBreaches(root: XmlElement, terminology: Terminology): RuleBreach[] {
  if (!terminology.hasOfficialSets || !documentType(root)) return [];
  const check = (parent: XmlElement, [path, ...valueSets]: Binding): RuleBreach[] =>
    parent.findAll(path).flatMap((coded) => nonMember(coded, valueSets, terminology));
  const classes = root.descendants('pharm:asSpecializedKind').filter((kind) => kind.attr('classCode') === 'GRIC');
  const templated = [...new Set(root.descendants('templateId').flatMap(({ parent }) => parent ?? []))];
  return [
    ...HEADER.flatMap((binding) => check(root, binding)),
    ...Object.entries(ENTRIES).flatMap(([number, bindings]) =>
      templated
        .filter((entry) => hasTemplate(entry, ehdsi(number)))
        .flatMap((entry) => bindings.flatMap((binding) => check(entry, binding))),
    ),
    ...Object.entries(PRODUCT).flatMap(([name, binding]) =>
      root.descendants(name).flatMap((one) => check(one, binding)),
    ),
    ...classes.flatMap((kind) => check(kind, ['pharm:generalizedMaterialKind/pharm:code', 24])),
  ];
}

function nonMember(coded: XmlElement, numbers: readonly number[], terminology: Terminology): RuleBreach[] {
  const [system, code] = [coded.value('@codeSystem'), coded.value('@code')];
  if (isNull(coded) || !system || !code) return [];
  const sets = numbers.flatMap((number) => terminology.officialSet(number) ?? []);
  if (sets.some((set) => set.has({ system, code }))) return [];
  // The substances are of one code system, so their absence excuses no code of another.
  const lacking = numbers.filter(
    (number) => !terminology.officialSet(number) && (number !== SUBSTANCES || system === EMA_SUBSTANCES),
  );
  const what = `${quoted(code)} of ${system}`;
  const lackingOids = alternatives(lacking.map((number) => `${VALUE_SET_ARC}.${number}`));
  const titles = alternatives(sets.map(({ title }) => title));
  const found =
    lacking.length > 0
      ? breach(
          coded,
          `Add the value set ${lackingOids} to the terminology; without it ${what} is not checked.`,
          'warning',
        )
      : breach(coded, `Code ${tag(coded)} from ${titles}, or give it nullFlavor OTH; ${what} is no member.`);
  return found.map((one) => ({ ...one, rule: 'CDA-VALUE-SET' }));
}
