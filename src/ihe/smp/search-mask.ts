import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';

/** One identifier that a country wants in ITI-55. */
export interface SearchField {
  readonly label: string;
  /** The `root` of the `livingSubjectId`. */
  readonly domain: string;
  /** A regular expression. */
  readonly format: string;
  readonly mandatory: boolean;
  readonly scope: 'ALL' | 'PS' | 'EP';
  readonly isAccessCode: boolean;
}

/** The International Search Mask: what a clinician has to ask a patient of this country. */
export interface SearchMask {
  readonly country: string;
  readonly fields: readonly SearchField[];
}

const ACCESS_CODE_LABEL = 'label.ism.accessCode';

/** The schema has one scope for the whole search, so a field for one service says so in its description. */
const SCOPE_NOTES = { PS: ' (Patient Summary)', EP: ' (ePrescription)', ALL: '' } as const;

export function writeSearchMask({ country, fields }: SearchMask): XmlNode {
  const ids = fields.map(({ label, domain, format, mandatory, scope, isAccessCode }) =>
    el('ism:id', {
      domain,
      format,
      label: isAccessCode ? ACCESS_CODE_LABEL : 'label.ism.nationalPersonIdentifier',
      contextualDescription: label + SCOPE_NOTES[scope],
      mandatory: mandatory && scope === 'ALL',
    }),
  );
  const search = el('ism:patientSearch', { scope: 'ALL' }, el('ism:identifier', { type: 'NORMAL' }, ids));
  return el(
    'ism:searchFields',
    xmlns('ism'),
    el('ism:country', { code: country, label: 'label.ism.addressCountry' }, search),
  );
}

export function readSearchMask(searchFields: XmlElement): SearchMask {
  const fields = searchFields.findAll('country/patientSearch').flatMap((search) =>
    search.descendants('id').map((id): SearchField => {
      const description = id.value('@contextualDescription') ?? id.value('@label') ?? '';
      const own = (['PS', 'EP'] as const).find((scope) => description.endsWith(SCOPE_NOTES[scope]));
      return {
        label: own ? description.slice(0, -SCOPE_NOTES[own].length) : description,
        domain: id.value('@domain') ?? '',
        format: id.value('@format') ?? '.+',
        mandatory: own !== undefined || /^(true|1)$/.test(id.value('@mandatory') ?? ''),
        scope: own ?? (['PS', 'EP'] as const).find((scope) => scope === search.value('@scope')) ?? 'ALL',
        isAccessCode: id.value('@label') === ACCESS_CODE_LABEL,
      };
    }),
  );
  return { country: searchFields.value('country/@code') ?? '', fields };
}
