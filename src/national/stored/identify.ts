import type { InstanceId } from '../../ihe/patient-id.ts';
import type { DiscoveredPatient } from '../../ihe/xcpd/patient.ts';
import { SEARCH_TRAITS, type Traits } from '../../ihe/xcpd/traits.ts';
import { type Country, fitsFormat, type IdScheme } from '../../profiles/country.ts';
import { idGroups } from '../../profiles/search-mask.ts';
import { type ClaimedPatient, type PatientQuery, PERMISSIONS, type UseCase } from '../connector.ts';
import { discovered, type FullId, idWithRoot, returnedId, traitsOf } from '../identity.ts';
import type { RegisteredPatient } from '../patients.ts';
import type { NationalRecords } from '../system.ts';
import { patientsWithId, REGISTRY } from './access.ts';
import { IDENTIFY_REFUSALS as REFUSALS } from './refusals.ts';

const isGiven = (ids: readonly InstanceId[], { root }: IdScheme): boolean =>
  ids.some((id) => id.root === root && id.extension);

/** The group of the mask that the search fills in, or comes closest to. */
function chosenGroup(country: Country, ids: readonly InstanceId[]): IdScheme[] | undefined {
  const groups = idGroups(country).map((group) => group.ids);
  const complete = groups.find((group) => group.every((scheme) => isGiven(ids, scheme)));
  return complete ?? groups.find((group) => group.some((scheme) => isGiven(ids, scheme)));
}

export function patientsSearched(country: Country, { subjectIds }: PatientQuery): ClaimedPatient[] {
  const [scheme] = chosenGroup(country, subjectIds) ?? [];
  const id = subjectIds.find(({ root }) => root === scheme?.root) ?? subjectIds[0];
  return id ? [{ root: id.root, id: id.extension ?? '' }] : [];
}

export function findPatient(records: NationalRecords): UseCase<PatientQuery, DiscoveredPatient[]> {
  const { country } = records;
  return {
    serves: () => true,
    permissions: PERMISSIONS.identify,
    roles: [],
    refusals: REFUSALS,
    async run({ subjectIds, traits = {} }, { trace }) {
      const group = chosenGroup(country, subjectIds);
      if (!group) return trace.refuse('Search mask filled in', foreignRoots(country, subjectIds), REFUSALS.noMatch);
      const lacking = [
        ...group.filter((scheme) => !isGiven(subjectIds, scheme)).map(({ label, root }) => `the ${label} (${root})`),
        ...SEARCH_TRAITS.filter((trait) => country.traits?.[trait] === 'mandatory' && !traits[trait]).map(
          (trait) => `the ${trait}`,
        ),
      ];
      trace.refuseIf(
        'Search mask filled in',
        lacking.length > 0 && `the search lacks ${lacking.join(' and ')}`,
        REFUSALS.incomplete,
      );

      const schemes = idGroups(country).flatMap(({ ids }) => ids);
      const known = subjectIds.flatMap(({ root = '', extension }) =>
        extension && schemes.some((scheme) => scheme.root === root) ? { root, extension } : [],
      );
      const [scheme] = group as [IdScheme];
      const first = known.find(({ root }) => root === scheme.root) as FullId;
      const candidates = await trace.backend(REGISTRY, 'find patient', () => patientsWithId(records, first));
      const misfits = candidates.map((patient) => misfit(patient, known, traits, country));
      const matches = candidates.filter((_, index) => !misfits[index]);
      trace.refuseIf('Patient found', matches.length === 0 && (misfits[0] ?? nobody(scheme, first)), REFUSALS.noMatch);

      // Where patients opt out, they do so of a service, and are still found.
      const willing = matches.filter(({ consent }) => consent || country.consent === 'opt-out');
      trace.refuseIf(
        'Patient consents',
        willing.length === 0 && `${matches[0]?.id} has not consented`,
        REFUSALS.noConsent,
      );
      return willing.map((patient) => ({
        ...discovered(patient, returnedId(patient, country)),
        address: patient.address && { ...patient.address, country: country.code },
      }));
    },
  };
}

function foreignRoots(country: Country, ids: readonly InstanceId[]): string {
  const wanted = idGroups(country).map((group) => group.ids.map(({ root }) => root).join(' and '));
  return `the search has no id with the root ${wanted.join(', or ')}, only with ${ids.map(({ root = 'none' }) => root).join(', ')}`;
}

function nobody(scheme: IdScheme, { extension }: FullId): string {
  const form = fitsFormat(scheme, extension) ? '' : `, which does not have the form ${scheme.format}`;
  return `no patient has the ${scheme.label} "${extension}"${form}`;
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** Why this patient is not the one who is meant. Only what the mask asks for counts. */
function misfit(
  patient: RegisteredPatient,
  ids: readonly FullId[],
  traits: Traits,
  country: Country,
): string | undefined {
  if (patient.state !== 'ACTIVATED') return `the record of ${patient.id} is ${patient.state}`;
  const other = ids.find(({ root, extension }) => idWithRoot(patient, root, country) !== extension);
  if (other) return `${patient.id} does not have the id "${other.extension}" (root ${other.root})`;
  const own = traitsOf(patient, country);
  const differing = SEARCH_TRAITS.find((trait) => {
    const given = traits[trait];
    return country.traits?.[trait] && given && folded(given) !== folded(own[trait] ?? '');
  });
  return differing && `the ${differing} of ${patient.id} is not "${traits[differing]}"`;
}
