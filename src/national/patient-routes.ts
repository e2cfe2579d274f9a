import { z } from 'zod';
import { ConflictError, InputError } from '../base/errors.ts';
import { type ApiRoute, route } from '../http/route.ts';
import type { Traits } from '../ihe/xcpd/traits.ts';
import { type Country, fitsFormat, furtherIdSchemes } from '../profiles/country.ts';
import { ACCOUNT_STATES, grantRequest, patientDetails } from '../profiles/patient.ts';
import { serviceList, word } from '../profiles/values.ts';
import type { StoredDocument } from './documents.ts';
import { type FullId, idWithRoot, returnedId, traitsOf } from './identity.ts';
import type { RegisteredPatient } from './patients.ts';
import type { Entitlement, NationalSystem } from './system.ts';

export interface PatientView extends RegisteredPatient {
  readonly country: string;
  /** What the country's search mask needs of this patient, as the `patient` of a call. */
  readonly search: { readonly id: string; readonly moreIds?: readonly FullId[]; readonly traits?: Traits };
  /** What ITI-55 returns, without an access code. */
  readonly returnedId: FullId;
  readonly entitlement?: Entitlement;
  readonly documents: readonly StoredDocument[];
}

export const newPatient = patientDetails.partial({ id: true });

const page = z.object({
  search: z.string().max(200).default(''),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  offset: z.coerce.number().int().min(0).default(0),
});

export interface RouteSources {
  /** A country's store is opened when it is first asked for. */
  system(): NationalSystem;
  /** Throws for a country that is not in the network. */
  knownCountry(code: string): Country;
}

/** Our own routes for a country's register. Unlike a national system's drivers, they work whatever a record's state. */
export function patientRoutes({ system, knownCountry }: RouteSources): ApiRoute[] {
  const patient = (id: string): RegisteredPatient => system().records.patients.get(id);
  const view = (one: RegisteredPatient): PatientView => viewOf(system(), one);
  return [
    route({
      operationId: 'listPatients',
      method: 'get',
      path: '/api/patients',
      summary: 'List patients with their documents and entitlements, the demo patients first',
      query: page,
      handle: ({ query }) => system().records.patients.list(query.search, query.limit, query.offset).map(view),
    }),
    route({
      operationId: 'createPatient',
      method: 'post',
      path: '/api/patients',
      summary: 'Create a patient with an empty record; for each id that is left out, a free one is picked',
      body: newPatient,
      status: 201,
      handle: ({ body }) => {
        const { patients, country } = system().records;
        const created = system().withIds(body);
        checkIds(created, country);
        if (patients.find(created.id)) throw new ConflictError(`the patient ${created.id} exists already`);
        patients.save(created);
        return view(created);
      },
    }),
    route({
      operationId: 'getPatient',
      method: 'get',
      path: '/api/patients/:id',
      summary: 'Show a patient',
      handle: ({ params }) => view(patient(params.id)),
    }),
    route({
      operationId: 'updatePatient',
      method: 'patch',
      path: '/api/patients/:id',
      summary: "Set the record's state or, where there are no access codes, the consent and the services opted out of",
      body: z.strictObject({ state: word(ACCOUNT_STATES), consent: z.boolean(), optOut: serviceList }).partial(),
      handle: ({ params, body }) => {
        const changed = { ...patient(params.id), ...body };
        system().records.patients.save(changed);
        return view(changed);
      },
    }),
    route({
      operationId: 'removePatient',
      method: 'delete',
      path: '/api/patients/:id',
      summary: 'Remove a patient with their record',
      status: 204,
      handle: ({ params }) => system().records.patients.remove(params.id),
    }),
    route({
      operationId: 'grantEntitlement',
      method: 'put',
      path: '/api/patients/:id/entitlement',
      summary:
        'Entitle a country as the patient would, by default for an hour, and return the access code. ' +
        'Where there are no access codes, give consent',
      body: grantRequest,
      handle: ({ params, body }) =>
        system().grant(patient(params.id).id, { ...body, country: knownCountry(body.country).code }),
    }),
    route({
      operationId: 'revokeEntitlement',
      method: 'delete',
      path: '/api/patients/:id/entitlement',
      summary: 'Revoke the entitlement, or withdraw consent',
      status: 204,
      handle: ({ params }) => system().revoke(patient(params.id).id),
    }),
  ];
}

function checkIds({ id, ids = {} }: RegisteredPatient, country: Country): void {
  const { patientId } = country;
  if (!fitsFormat(patientId, id)) throw new InputError(`id: a ${patientId.label} has the form ${patientId.format}`);
  for (const scheme of furtherIdSchemes(country)) {
    const value = ids[scheme.root];
    if (value === undefined || fitsFormat(scheme, value)) continue;
    throw new InputError(`ids: a ${scheme.label} (${scheme.root}) has the form ${scheme.format}`);
  }
}

function viewOf(
  { records: { country, documents }, entitlement }: NationalSystem,
  patient: RegisteredPatient,
): PatientView {
  const known = traitsOf(patient, country);
  const needed = Object.entries(known).filter(([trait]) => country.traits?.[trait as keyof Traits] === 'mandatory');
  const moreIds = country.moreIds?.map(({ root }) => ({ root, extension: idWithRoot(patient, root, country) ?? '' }));
  return {
    ...patient,
    country: country.code,
    search: { id: patient.id, moreIds, traits: needed.length > 0 ? Object.fromEntries(needed) : undefined },
    returnedId: returnedId(patient, country),
    entitlement: entitlement(patient.id),
    documents: documents.list(patient.id),
  };
}
