/** A country that serves stored documents as its profile describes, and words its refusals as OpenNCP does. */

import { countryName } from '../../base/countries.ts';
import { ConflictError, InputError } from '../../base/errors.ts';
import { furtherIdSchemes } from '../../profiles/country.ts';
import type { GrantRequest } from '../../profiles/patient.ts';
import type { NationalConnector } from '../connector.ts';
import { freeValue } from '../free-ids.ts';
import { returnedId } from '../identity.ts';
import type { RegisteredPatient } from '../patients.ts';
import type { NationalRecords, NationalSystem } from '../system.ts';
import { patientsWithId } from './access.ts';
import { submissionUseCases } from './dispense.ts';
import { wireIdsOf } from './document-ids.ts';
import { DocumentUseCases } from './documents.ts';
import { findPatient, patientsSearched } from './identify.ts';
import { prescribe } from './prescribe.ts';
import { refusalsOf } from './refusals.ts';

export function storedSystem(records: NationalRecords): NationalSystem {
  const { country, patients, prescriptions } = records;
  const setConsent = (id: string, consent: boolean): void =>
    patients.save({ ...patients.get(id), consent, optOut: undefined });
  const refuseAccessCode = ({ accessCode }: GrantRequest): void => {
    if (accessCode)
      throw new InputError(`${countryName(country.code)} has no access codes; the patient's consent decides`);
  };
  const grant = (patientId: string, request: GrantRequest): { patientId: string; country: string } => {
    refuseAccessCode(request);
    setConsent(patientId, true);
    return { patientId, country: request.country };
  };
  nameEarlierDocuments(records);
  return {
    records,
    connector: storedConnector(records),
    atomically: (work) => records.database.transaction(work),
    summaryTitle: 'Patient Summary',
    withIds: (patient) => unambiguous(records, withIds(records, patient)),
    wireIds: (patientId, document, createdAt) => wireIdsOf(country, patientId, document, createdAt),
    prescribe: (patientId, order) => void prescribe(records, patientId, order),
    prescriptionIds: (patientId) => prescriptions.list(patientId).map(({ id }) => id),
    grant,
    // A profile's own `consent` and `optOut` stand.
    grantAll: (_, request) => refuseAccessCode(request),
    revoke: (patientId) => setConsent(patientId, false),
    entitlement: () => undefined,
  };
}

function storedConnector(records: NationalRecords): NationalConnector {
  const { country } = records;
  const refusals = refusalsOf(country);
  const services = country.offers.map((service) => new DocumentUseCases(records, service, refusals));
  return {
    patientsSearched: (query) => patientsSearched(country, query),
    patientOf: ({ root, extension = '' }) => ({ root, id: extension }),
    findPatient: [findPatient(records)],
    list: services.map(({ list }) => list),
    retrieve: services.map(({ retrieve }) => retrieve),
    submit: country.offers.includes('prescription') ? submissionUseCases(records, refusals) : [],
    refusals: refusals.gateway,
  };
}

function withIds(
  { country, patients }: NationalRecords,
  patient: Parameters<NationalSystem['withIds']>[0],
): RegisteredPatient {
  const { patientId } = country;
  const id = patient.id ?? freeValue(patientId, patientId.label, (one) => patients.find(one) !== undefined);
  const picked = furtherIdSchemes(country)
    .filter(({ root }) => patient.ids?.[root] === undefined)
    .map((scheme) => [
      scheme.root,
      freeValue(scheme, scheme.label, (one) => patients.withId(scheme.root, one).length > 0),
    ]);
  return { ...patient, id, ids: picked.length > 0 ? { ...Object.fromEntries(picked), ...patient.ids } : patient.ids };
}

/** Several patients may share an id that is searched. The returned one alone opens a record, so it has to be unique. */
function unambiguous(records: NationalRecords, patient: RegisteredPatient): RegisteredPatient {
  const { country } = records;
  const returned = returnedId(patient, country);
  const other = patientsWithId(records, returned).find(
    (one) => one.id !== patient.id && returnedId(one, country).extension === returned.extension,
  );
  if (!other) return patient;
  throw new ConflictError(
    `the id ${returned.extension} (${returned.root}) is returned for the patient ${other.id} already`,
  );
}

/** Documents of format 1 have no unique ids of their own. */
function nameEarlierDocuments({ country, documents, database }: NationalRecords): void {
  database.transaction(() => {
    for (const patientId of documents.patientsWithoutWireIds()) {
      for (const document of documents.list(patientId).filter(({ level3Id, level1Id }) => !level3Id && !level1Id)) {
        documents.setWireIds(document, wireIdsOf(country, patientId, document, new Date(document.createdAt)));
      }
    }
  });
}
