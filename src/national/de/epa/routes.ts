import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { ConflictError, InputError } from '../../../base/errors.ts';
import { kvnrCheckDigit } from '../../../base/germany.ts';
import { mediaTypeOf, ORCD_KINDS, type OrcdKind } from '../../../documents/orcd.ts';
import { EPKA_DEFECTS, epkaLists } from '../../../documents/write/epka/content.ts';
import { writeEpka } from '../../../documents/write/epka/epka.ts';
import { type ApiRoute, Download, route } from '../../../http/route.ts';
import { fitsFormat } from '../../../profiles/profiles.ts';
import { ACCOUNT_STATES, countryCode, type PatientIdScheme, patientProfile, word } from '../../../profiles/schema.ts';
import type { StoredDocument } from '../../documents.ts';
import type { RegisteredPatient } from '../../patients.ts';
import type { Entitlement } from './entitlements.ts';
import type { Epa } from './epa.ts';

export interface PatientView extends RegisteredPatient {
  readonly entitlement?: Entitlement;
  readonly documents: readonly StoredDocument[];
}

export const newPatient = patientProfile.omit({ summary: true }).partial({ id: true });
export const epkaRequest = epkaLists.extend({ defect: z.enum(EPKA_DEFECTS).optional() });

const page = z.object({
  search: z.string().max(200).default(''),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  offset: z.coerce.number().int().min(0).default(0),
});

const upload = z.strictObject({
  kind: word(['summary', ...(Object.keys(ORCD_KINDS) as OrcdKind[])]).default('summary'),
  title: z.string().min(1).optional(),
  createdAt: z.union([z.iso.datetime({ offset: true }), z.iso.date()], 'expected an ISO 8601 date or time').optional(),
});

/** Our own routes for what gematik's drivers lack. Unlike those, they work whatever the account's state. */
export function epaRoutes(epa: Epa, scheme: PatientIdScheme): ApiRoute[] {
  const view = (patient: RegisteredPatient): PatientView => ({
    ...patient,
    entitlement: epa.entitlements.current(patient.id),
    documents: epa.documents.list(patient.id),
  });
  return [
    route({
      method: 'get',
      path: '/api/patients',
      summary: 'List patients with their accounts, documents and entitlements',
      query: page,
      handle: ({ query }) => epa.patients.list(query.search, query.limit, query.offset).map(view),
    }),
    route({
      method: 'post',
      path: '/api/patients',
      summary: 'Create a patient with an empty account; without an id, a free KVNR is picked',
      body: newPatient,
      status: 201,
      handle: ({ body }) => {
        const patient = { ...body, id: body.id ?? freeKvnr(epa) };
        if (!fitsFormat(scheme, patient.id))
          throw new InputError(`id: a ${scheme.label} has the form ${scheme.format}`);
        if (epa.patients.find(patient.id)) throw new ConflictError(`the patient ${patient.id} exists already`);
        epa.patients.save(patient);
        return view(patient);
      },
    }),
    route({
      method: 'get',
      path: '/api/patients/:id',
      summary: 'Show a patient',
      handle: ({ params }) => view(epa.patients.get(params.id)),
    }),
    route({
      method: 'patch',
      path: '/api/patients/:id',
      summary: "Set the account's state, or the consent that counts where there are no access codes",
      body: z.strictObject({ state: word(ACCOUNT_STATES).optional(), consent: z.boolean().optional() }),
      handle: ({ params, body }) => {
        const patient = { ...epa.patients.get(params.id), ...body };
        epa.patients.save(patient);
        return view(patient);
      },
    }),
    route({
      method: 'delete',
      path: '/api/patients/:id',
      summary: 'Remove a patient with their account',
      status: 204,
      handle: ({ params }) => epa.patients.remove(params.id),
    }),
    route({
      method: 'put',
      path: '/api/patients/:id/entitlement',
      summary: 'Entitle a country for one hour, as the patient would; returns the access code',
      body: z.strictObject({ country: countryCode }),
      handle: ({ params, body }) => epa.entitlements.grant(epa.patients.get(params.id).id, body.country),
    }),
    route({
      method: 'delete',
      path: '/api/patients/:id/entitlement',
      summary: 'Revoke the entitlement',
      status: 204,
      handle: ({ params }) => epa.entitlements.revoke(epa.patients.get(params.id).id),
    }),
    ...documentRoutes(epa),
  ];
}

function documentRoutes(epa: Epa): ApiRoute[] {
  return [
    route({
      method: 'post',
      path: '/api/patients/:id/documents',
      summary: 'Store a summary, which replaces the old one, or an original clinical document',
      query: upload,
      upload: 'An ePKA, IPS, C-CDA or eHDSI CDA as a summary; otherwise a PDF, PNG or JPEG',
      status: 201,
      handle: ({ params, query: { kind, title, createdAt }, bytes }) => {
        const { id } = epa.patients.get(params.id);
        const mediaType = mediaTypeOf(bytes);
        if (kind === 'summary') {
          if (mediaType) throw new InputError(`a summary is XML or JSON; name the kind of this ${mediaType} file`);
          return epa.storeSummary(id, bytes);
        }
        const { mediaTypes, title: usualTitle } = ORCD_KINDS[kind];
        if (!mediaType || !mediaTypes.includes(mediaType)) {
          throw new InputError(`a document of the kind ${kind} is ${mediaTypes.join(' or ')}, which this file is not`);
        }
        const created = createdAt === undefined ? undefined : new Date(createdAt);
        return epa.documents.add(id, {
          kind,
          title: title ?? usualTitle,
          mediaType,
          content: bytes,
          createdAt: created,
        });
      },
    }),
    route({
      method: 'post',
      path: '/api/patients/:id/epka',
      summary: "Generate an ePKA from lists of diagnoses, medication and so on, and store it as the patient's summary",
      body: epkaRequest,
      status: 201,
      handle: ({ params, body }) => {
        const { id, name, birthDate, gender } = epa.patients.get(params.id);
        const epka = writeEpka({ ...body, patient: { kvnr: id, name, birthDate, gender } }, epa.clock.now());
        return epa.storeSummary(id, Buffer.from(epka));
      },
    }),
    route({
      method: 'get',
      path: '/api/patients/:id/documents/:uniqueId',
      summary: 'Download a stored document, byte for byte',
      produces: '*/*',
      handle: ({ params }) => {
        const document = epa.documents.get(params.id, params.uniqueId);
        const mediaType = /^[\w.+-]+\/[\w.+-]+$/.test(document.mediaType)
          ? document.mediaType
          : 'application/octet-stream';
        return new Download(mediaType, epa.documents.content(document));
      },
    }),
    route({
      method: 'delete',
      path: '/api/patients/:id/documents/:uniqueId',
      summary: 'Delete a stored document',
      status: 204,
      handle: ({ params }) => epa.documents.remove(params.id, [params.uniqueId]),
    }),
  ];
}

function freeKvnr(epa: Epa): string {
  const stem = `T${String(randomInt(1e8)).padStart(8, '0')}`;
  const kvnr = stem + kvnrCheckDigit(stem);
  return epa.patients.find(kvnr) ? freeKvnr(epa) : kvnr;
}
