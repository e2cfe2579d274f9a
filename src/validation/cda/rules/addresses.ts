import {
  all,
  attribute,
  type Check,
  each,
  type Form,
  form,
  isNull,
  must,
  nullFlavors,
  optionalAttribute,
  type Rule,
  should,
  tag,
  text,
} from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import type { EhdsiCda } from '../document.ts';

const TELECOM_USES = ['H', 'HP', 'HV', 'WP', 'MC', 'EC', 'AS', 'PG', 'TMP', 'PHYS', 'PST'];

const TELECOM_USE: Form = {
  description: `one or more of ${TELECOM_USES.join(', ')}`,
  test: (uses) => uses.split(/\s+/).every((use) => TELECOM_USES.includes(use)),
};

const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

const COUNTRY: Form = {
  description: 'a two-letter ISO 3166 code, such as DE',
  // The locale data also know aliases such as UK, which they rewrite.
  test: (code) => /^[A-Z]{2}$/.test(code) && !!regions.of(code) && new Intl.Locale(`und-${code}`).region === code,
};

const emptyWhenNull: Check = (element) =>
  isNull(element) && (element.children.length > 0 || element.text || element.attr('value') || element.attr('use'))
    ? breach(element, `Remove either the nullFlavor of ${tag(element)} or everything else in it.`)
    : [];

/** The templates fix the flavour for some roles only; for the others NI is advice. */
function noInformation(isFixedFor: (role: string) => boolean): Check {
  const check = nullFlavors('NI');
  return (element, context) => (isFixedFor(element.parent?.name ?? '') ? check : should(check))(element, context);
}

const address = all(
  emptyWhenNull,
  noInformation((role) => ['patientRole', 'guardian', 'associatedEntity'].includes(role)),
  must((addr) => addr.children.length > 0, 'Give <addr> a part such as <city> or <country>, or nullFlavor NI.'),
  each('country', should(text(COUNTRY))),
);

const telecom = all(
  emptyWhenNull,
  noInformation((role) => role !== 'assignedAuthor'),
  attribute('value', form(/^[a-z][a-z\d+.-]*:[!#-;=?-[\]_a-z~]+$/i, 'a URI without spaces, such as tel:+4930123456')),
  optionalAttribute('use', TELECOM_USE),
  should(attribute('use')),
);

/** The header's parties, and the prescriber and pharmacist named in an entry. */
function inParties(cda: EhdsiCda, name: string): XmlElement[] {
  const header = ['recordTarget', 'author', 'custodian', 'legalAuthenticator', 'participant', 'documentationOf'];
  const inEntries = ['entry/substanceAdministration/author', 'entry/supply/performer'];
  const sections = cda.type.service === 'PS' ? [] : cda.sections;
  return [
    ...header.flatMap((path) => cda.root.findAll(path)),
    ...sections.flatMap((section) => inEntries.flatMap((path) => section.findAll(path))),
  ].flatMap((party) => party.descendants(name));
}

export const ADDRESS_RULES: readonly Rule<EhdsiCda>[] = [
  { id: 'CDA-06', on: (cda) => inParties(cda, 'addr'), checks: [address] },
  { id: 'CDA-06', on: (cda) => inParties(cda, 'telecom'), checks: [telecom] },
];
