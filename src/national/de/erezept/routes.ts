import { z } from 'zod';
import { ConflictError, NotFoundError } from '../../../base/errors.ts';
import { type ApiRoute, route } from '../../../http/route.ts';
import { type ProductView, productView } from '../../../products/routes.ts';
import { grantRequest } from '../../../profiles/patient.ts';
import { storedPrescriptionView } from '../../prescription-view.ts';
import type { NationalRecords } from '../../system.ts';
import { addDays, germanDate } from './calendar.ts';
import { MAX_PARTS, type PrescriptionPart, type PrescriptionRecord } from './records.ts';
import type { PrescriptionService } from './service.ts';

export type PrescriptionView = Omit<PrescriptionRecord, 'patient' | 'product' | 'route' | 'request' | 'accessCode'> & {
  product: ProductView;
  offeredAbroad: boolean;
  whyNotOffered?: string;
};

/** Where only their number is given, the parts start a quarter apart. */
const DAYS_BETWEEN_PARTS = 90;

const PERIOD = z.strictObject({ validFrom: z.iso.date().optional(), validUntil: z.iso.date().optional() });

export const newPrescription = z.strictObject({
  pzn: z.string(),
  name: z.string().optional().describe('Needed where the catalogue does not know the PZN'),
  substitutionAllowed: z.boolean().default(true),
  packages: z.int().positive().optional(),
  dosage: z.string().optional(),
  note: z.string().optional().describe('For the pharmacist'),
  euMarked: z.boolean().default(true),
  parts: z
    .union(
      [z.int().min(2).max(MAX_PARTS), z.array(PERIOD).min(2).max(MAX_PARTS)],
      `expected a number from 2 to ${MAX_PARTS}, or a list of so many periods (validFrom, validUntil as yyyy-MM-dd)`,
    )
    .optional()
    .describe('Makes it a multiple prescription: the number of parts, or the period of each'),
});

export function prescriptionRoutes(service: PrescriptionService, records: NationalRecords): ApiRoute[] {
  const { clock, prescriptions: verbatim } = records;
  const view = (record: PrescriptionRecord): PrescriptionView => {
    const { patient, product, route, request, accessCode, ...shown } = record;
    const whyNotOffered = service.whyNotOffered(record);
    return { ...shown, product: productView(product), offeredAbroad: !whyNotOffered, whyNotOffered };
  };
  const isVerbatim = (id: string): boolean => {
    if (!verbatim.has(id)) return false;
    const { patientId } = verbatim.get(id);
    if ((service.patientOf(id) ?? patientId) === patientId) return true;
    throw new ConflictError(`several patients have a prescription ${id}; ask for one patient's list`);
  };
  return [
    route({
      operationId: 'listPrescriptions',
      method: 'get',
      path: '/api/patients/:id/prescriptions',
      summary: "List a patient's prescriptions with their state, the newest first",
      handle: ({ params }) => [
        ...verbatim.list(params.id).map((held) => storedPrescriptionView(records, held)),
        ...service.list(params.id).map(view),
      ],
    }),
    route({
      operationId: 'prescribe',
      method: 'post',
      path: '/api/patients/:id/prescriptions',
      summary: 'Issue a prescription; the answer lists it, or each part of a multiple prescription',
      body: newPrescription,
      status: 201,
      handle: ({ params, body: { parts, euMarked, ...order } }) =>
        service.atomically(() =>
          (parts ? toParts(parts, germanDate(clock.now())) : [undefined]).map((part) =>
            view(service.issue({ ...order, kvnr: params.id, part }, euMarked)),
          ),
        ),
    }),
    route({
      operationId: 'getPrescription',
      method: 'get',
      path: '/api/prescriptions/:id',
      summary: 'Show a prescription with its state',
      handle: ({ params: { id } }) =>
        isVerbatim(id) ? storedPrescriptionView(records, verbatim.get(id)) : view(service.get(id)),
    }),
    route({
      operationId: 'markPrescription',
      method: 'patch',
      path: '/api/prescriptions/:id',
      summary: 'Mark a prescription for use in the EU, or remove the mark',
      body: z.strictObject({ euMarked: z.boolean() }),
      handle: ({ params, body }) => view(service.mark(params.id, body.euMarked)),
    }),
    route({
      operationId: 'cancelPrescription',
      method: 'delete',
      path: '/api/prescriptions/:id',
      summary: 'Cancel a prescription',
      status: 204,
      handle: ({ params: { id } }) => (isVerbatim(id) ? verbatim.cancel(id) : service.cancel(id)),
    }),
    ...accessRoutes(service),
  ];
}

function toParts(parts: number | z.infer<typeof PERIOD>[], today: string): PrescriptionPart[] {
  const periods = Array.isArray(parts)
    ? parts
    : Array.from({ length: parts }, (_, index) => ({ validFrom: addDays(today, index * DAYS_BETWEEN_PARTS) }));
  return periods.map((period, index) => ({ ...period, number: index + 1, of: periods.length }));
}

function accessRoutes({ access }: PrescriptionService): ApiRoute[] {
  const path = '/api/patients/:id/prescription-access';
  return [
    route({
      operationId: 'grantPrescriptionAccess',
      method: 'put',
      path,
      summary: "Consent, and open the patient's prescriptions to one country, by default for an hour",
      body: z.strictObject({
        country: z.string(),
        accessCode: z.string().optional(),
        minutes: grantRequest.shape.minutes,
      }),
      handle: ({ params, body: { country, ...terms } }) => access.consentAndGrant(params.id, country, terms),
    }),
    route({
      operationId: 'getPrescriptionAccess',
      method: 'get',
      path,
      summary: "Show the country and access code that the patient's prescriptions are open to",
      handle: ({ params }) => {
        const grant = access.current(params.id);
        if (!grant) throw new NotFoundError(`the prescriptions of ${params.id} are open to no country`);
        return grant;
      },
    }),
    route({
      operationId: 'revokePrescriptionAccess',
      method: 'delete',
      path,
      summary: "Revoke the access to the patient's prescriptions",
      status: 204,
      handle: ({ params }) => access.revoke(params.id),
    }),
  ];
}
