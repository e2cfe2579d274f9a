/** The International Search Mask (ehdsi-ism-2023.xsd): what a clinician has to ask a patient of a country. */

import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import { SEARCH_TRAITS, type SearchTrait } from '../xcpd/traits.ts';

export const ID_KINDS = [
  'nationalPersonIdentifier',
  'nationalIdentityCardNumber',
  'nationalSocialSecurityNumber',
  'healthCardNumber',
  'passportNumber',
  'regionalPatientIdentifier',
  'regionIdentifier',
] as const;

export type MaskScope = 'ALL' | 'PS' | 'EP';

export interface MaskField {
  readonly label: string;
  /** A regular expression for the whole value. */
  readonly format: string;
  readonly mandatory: boolean;
  readonly scope: MaskScope;
}

/** One identifier that a country wants in ITI-55. */
export interface SearchField extends MaskField {
  /** The `root` of the `livingSubjectId`. */
  readonly domain: string;
  readonly kind?: string;
  readonly isAccessCode: boolean;
  /** Of the groups with one `choice`, the user fills in one; `mandatory` holds only inside it. */
  readonly group?: { readonly choice: number; readonly label: string };
}

export interface TraitField extends MaskField {
  readonly trait: SearchTrait;
}

/** Asked for once the patient is identified. It travels in the TRC. */
export interface DocumentField extends MaskField {
  readonly key: 'prescriptionId' | 'pin';
  readonly domain: string;
}

/** Shows where a card or a prescription bears the values. */
export interface MaskPicture {
  readonly description?: string;
  readonly base64: string;
  readonly scope: MaskScope;
}

export interface PersonSearch {
  readonly fields: readonly SearchField[];
  readonly traits: readonly TraitField[];
}

export interface SearchMask extends PersonSearch {
  readonly country: string;
  readonly documentFields: readonly DocumentField[];
  readonly pictures: readonly MaskPicture[];
  readonly nextOfKin?: PersonSearch;
}

export function takesAccessCode({ fields }: SearchMask): boolean {
  return fields.some(({ isAccessCode }) => isAccessCode);
}

const LABEL = 'label.ism.';

/** The schema has one scope for the whole search, so a field for one service says so in its description. */
const SCOPE_NOTES = { PS: ' (Patient Summary)', EP: ' (ePrescription)', ALL: '' } as const;

/** In the schema's order. */
const TRAIT_ELEMENTS: Readonly<Record<SearchTrait, readonly [element: string, label: string]>> = {
  family: ['textField', 'familyName'],
  given: ['textField', 'firstName'],
  street: ['textField', 'addressStreet'],
  postalCode: ['textField', 'addressPostalCode'],
  city: ['textField', 'addressCity'],
  country: ['textField', 'addressCountry'],
  birthDate: ['birthDate', 'birthDate'],
  gender: ['gender', 'gender'],
};

const DOCUMENT_ELEMENTS = {
  prescriptionId: ['prescriptionId', 'ePrescriptionId'],
  pin: ['dispensationPINCode', 'dispensationPINCode'],
} as const;

export function writeSearchMask({ country, fields, traits, documentFields }: SearchMask): XmlNode {
  const entry = ([name, label]: readonly [string, string], field: MaskField, domain?: string): XmlNode =>
    el(`ism:${name}`, {
      domain,
      format: field.format,
      label: LABEL + label,
      contextualDescription: field.label + (name === 'id' ? SCOPE_NOTES[field.scope] : ''),
      mandatory: field.mandatory && (name !== 'id' || field.scope === 'ALL'),
    });
  const ids = (label?: string): XmlNode[] =>
    fields
      .filter(({ group }) => group?.label === label)
      .map((id) => entry(['id', id.isAccessCode ? 'accessCode' : (id.kind ?? ID_KINDS[0])], id, id.domain));
  const groups = [...new Set(fields.flatMap(({ group }) => group?.label ?? []))];
  const search = el(
    'ism:patientSearch',
    { scope: 'ALL' },
    groups.length > 0 &&
      el(
        'ism:identifier',
        { type: 'CHOICE' },
        groups.map((display) => el('ism:ids', { display }, ids(display))),
      ),
    ids().length > 0 && el('ism:identifier', { type: 'NORMAL' }, ids()),
    Object.entries(TRAIT_ELEMENTS).flatMap(([name, element]) =>
      traits.filter(({ trait }) => trait === name).map((field) => entry(element, field)),
    ),
  );
  const keys = documentFields.map((field) => entry(DOCUMENT_ELEMENTS[field.key], field, field.domain));
  const documentSearch = keys.length > 0 && el('ism:documentSearch', { scope: 'EP' }, keys);
  const label = `${LABEL}addressCountry`;
  return el('ism:searchFields', xmlns('ism'), el('ism:country', { code: country, label }, search, documentSearch));
}

export function readSearchMask(searchFields: XmlElement): SearchMask {
  const patientSearches = searchFields.findAll('country/patientSearch');
  const documentSearches = searchFields.findAll('country/documentSearch');
  const nextOfKin = searchFields.findAll('country/nextOfKinSearch');
  return {
    country: searchFields.value('country/@code') ?? '',
    ...readPersonSearch(patientSearches),
    documentFields: documentSearches.flatMap((search) =>
      (['prescriptionId', 'pin'] as const).flatMap((key) =>
        search
          .findAll(DOCUMENT_ELEMENTS[key][0])
          .map((element) => ({ ...readField(element, search), key, domain: element.value('@domain') ?? '' })),
      ),
    ),
    pictures: [...patientSearches, ...documentSearches].flatMap((search) =>
      search.findAll('media').map((media) => ({
        description: media.value('@description') ?? media.value('@mediaName'),
        base64: (media.value('mediaContent') ?? '').replace(/\s/g, ''),
        scope: scopeOf(search),
      })),
    ),
    nextOfKin: nextOfKin.length > 0 ? readPersonSearch(nextOfKin) : undefined,
  };
}

function readPersonSearch(searches: XmlElement[]): PersonSearch {
  const identifiers = searches.flatMap((search) => search.findAll('identifier'));
  const fields = searches.flatMap((search) =>
    search.descendants('id').map((id): SearchField => {
      const kind = labelOf(id);
      const { parent } = id;
      const group = parent?.name === 'ids' && parent.parent ? parent : undefined;
      return {
        ...readField(id, search),
        domain: id.value('@domain') ?? '',
        kind,
        isAccessCode: kind === 'accessCode',
        group: group && {
          choice: identifiers.indexOf(group.parent as XmlElement),
          label: group.value('@display') ?? '',
        },
      };
    }),
  );
  const traits = searches.flatMap((search) =>
    SEARCH_TRAITS.flatMap((trait) => {
      const [name, label] = TRAIT_ELEMENTS[trait];
      const elements = search.findAll(name).filter((element) => name !== 'textField' || labelOf(element) === label);
      return elements.map((element) => ({ ...readField(element, search), trait }));
    }),
  );
  return { fields, traits };
}

function readField(element: XmlElement, search: XmlElement): MaskField {
  const description = element.value('@contextualDescription') ?? labelOf(element) ?? '';
  const own = (['PS', 'EP'] as const).find((scope) => description.endsWith(SCOPE_NOTES[scope]));
  return {
    label: inWords(own ? description.slice(0, -SCOPE_NOTES[own].length) : description),
    format: element.value('@format') ?? '.+',
    mandatory: own !== undefined || /^(true|1)$/.test(element.value('@mandatory') ?? ''),
    scope: own ?? scopeOf(search),
  };
}

/** Some masks describe a field by its key, such as `nationalIdentityCardNumber`. */
function inWords(description: string): string {
  if (!/^[a-z]{2}[A-Za-z]*$/.test(description)) return description;
  const words = description.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function labelOf(element: XmlElement): string | undefined {
  return element.value('@label')?.replace(LABEL, '');
}

function scopeOf(search: XmlElement): MaskScope {
  return (['PS', 'EP'] as const).find((scope) => scope === search.value('@scope')) ?? 'ALL';
}
