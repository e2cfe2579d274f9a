import { ACCESS_CODE } from '../ihe/patient-id.ts';
import type { DocumentField, SearchField, SearchMask, TraitField } from '../ihe/smp/search-mask.ts';
import { SEARCH_TRAITS, type SearchTrait } from '../ihe/xcpd/traits.ts';
import type { Country, IdScheme } from './country.ts';

const TRAIT_FIELDS: Readonly<Record<SearchTrait, readonly [label: string, format?: string]>> = {
  family: ['Family name'],
  given: ['Given name'],
  birthDate: ['Date of birth', '[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])'],
  gender: ['Gender', 'F|M|UN'],
  street: ['Street'],
  postalCode: ['Postal code'],
  city: ['City'],
  country: ['Country'],
};

const anchored = (format: string): string => (/^\^[^|]*\$$/.test(format) ? format : `^(?:${format})$`);

/** The search mask that follows from a country's profile. */
export function searchMaskOf(country: Country): SearchMask {
  return {
    country: country.code,
    fields: [...idFields(country), ...accessCodeFields(country)],
    traits: SEARCH_TRAITS.flatMap((trait): TraitField[] => {
      const [label, format = '.+'] = TRAIT_FIELDS[trait];
      const need = country.traits?.[trait];
      return need ? [{ trait, label, format: anchored(format), mandatory: need === 'mandatory', scope: 'ALL' }] : [];
    }),
    documentFields: (['prescriptionId', 'pin'] as const).flatMap((key): DocumentField[] => {
      const scheme = country[key];
      const label = key === 'pin' ? 'Dispensation PIN' : 'Prescription id';
      if (!scheme) return [];
      return [{ key, label, domain: scheme.root, format: anchored(scheme.format), mandatory: true, scope: 'EP' }];
    }),
    pictures: [],
  };
}

/** The sets of ids of which any one finds a patient. The first begins with the `patientId`. */
export function idGroups({
  patientId,
  moreIds = [],
  alternativeIds = [],
}: Country): { label: string; ids: IdScheme[] }[] {
  return [{ label: patientId.label, ids: [patientId, ...moreIds] }, ...alternativeIds];
}

function idFields(country: Country): SearchField[] {
  const groups = idGroups(country);
  return groups.flatMap((group) =>
    group.ids.map(({ label, root, format, kind }) => ({
      label,
      domain: root,
      format: anchored(format),
      kind,
      mandatory: true,
      isAccessCode: false,
      scope: 'ALL',
      group: groups.length > 1 ? { choice: 0, label: group.label } : undefined,
    })),
  );
}

function accessCodeFields({ patientId, accessCodeRoots: roots }: Country): SearchField[] {
  if (!patientId.accessCode || !roots) return [];
  const code = { label: 'Access code', format: ACCESS_CODE.source, mandatory: true, isAccessCode: true };
  return [
    { ...code, domain: roots['patient-summary'], scope: 'PS' },
    { ...code, domain: roots.prescription, scope: 'EP' },
  ];
}
