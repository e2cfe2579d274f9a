import { type Request, Router } from 'express';
import { z } from 'zod';
import { InputError, NotFoundError } from '../../../base/errors.ts';
import { packageVersion } from '../../../base/files.ts';
import { checked, jsonBody } from '../../../http/body.ts';
import { errorsAs, requireKey } from './driver.ts';
import { DOCTOR } from './practice.ts';
import type { Order, PrescriptionRecord } from './records.ts';
import type { PrescriptionService } from './service.ts';

const ACTOR = { id: DOCTOR.id, type: 'Arzt', name: DOCTOR.name, tid: DOCTOR.telematikId, smcb: DOCTOR.telematikId };

const text = z.string().optional();
const DATE = z
  .string()
  .transform((date) => date.replace(/^(\d\d)\.(\d\d)\.(\d{4})$/, '$3-$2-$1'))
  .pipe(z.iso.date('expected a date as dd.MM.yyyy'))
  .optional();

const PRESCRIBE = z.object({
  patient: z.object({
    kvnr: z.string(),
    insuranceType: text,
    firstName: text,
    lastName: text,
    birthDate: DATE,
    street: text,
    postal: text,
    city: text,
  }),
  medication: z.object({ pzn: z.string(), name: text, vaccine: z.boolean().optional() }),
  medicationRequest: z
    .object({
      // primsys reads a missing value as false.
      substitutionAllowed: z.boolean().default(false),
      dosage: text,
      note: text,
      packageQuantity: z.int().positive().optional(),
      mvo: z.object({ numerator: z.int(), denominator: z.int(), startDate: DATE, endDate: DATE }).optional(),
    })
    .prefault({}),
});

/** The REST interface of gematik's test practice system, primsys. */
export function primsysRouter(service: PrescriptionService): Router {
  const router = Router();
  router.use(['/info', '/actors', '/doc', '/prescription/prescribed'], requireKey('apiKey'));

  router.get('/info', (_, response) => {
    response.json({
      doctors: 1,
      pharmacies: 0,
      build: { version: packageVersion() },
      fhir: { configuration: {} },
      ti: { environment: 'ncpeh-sim' },
    });
  });
  router.get('/actors', (_, response) => {
    response.json([ACTOR]);
  });
  router.post('/doc/:id/prescribe', (request, response) => {
    checkDoctor(request.params.id);
    response.status(202).json(prescriptionDto(service.issue(toOrder(request))));
  });
  router.get('/prescription/prescribed', (request, response) => {
    const { kvnr } = checked(z.object({ kvnr: z.string() }), request.query);
    const open = service.list(kvnr).filter(({ status }) => status === 'ready' || status === 'in-progress');
    response.json(open.map(prescriptionDto));
  });
  router.delete('/doc/:id/abort', (request, response) => {
    checkDoctor(request.params.id);
    const { taskId, ac } = checked(z.object({ taskId: z.string(), ac: z.string() }), request.query);
    const { accessCode, status } = service.get(taskId);
    if (ac !== accessCode) throw new InputError(`ac is not the access code of the prescription ${taskId}`);
    service.cancel(taskId);
    response.status(status === 'cancelled' ? 410 : 204).end();
  });

  router.use(errorsAs(({ message }) => ({ type: 'INTERNAL', message })));
  return router;
}

function checkDoctor(id: string): void {
  if (id !== DOCTOR.id) throw new NotFoundError(`there is no doctor "${id}"; GET /actors lists them`);
}

function toOrder(request: Request): Order {
  const body = jsonBody(request);
  const { patient, medication, medicationRequest } = checked(PRESCRIBE, body);
  const { direct } = checked(z.object({ direct: z.stringbool().default(false) }), request.query);
  const { substitutionAllowed, dosage, note, packageQuantity: packages, mvo } = medicationRequest;
  const { street, postal: postalCode, city } = patient;
  return {
    kvnr: patient.kvnr,
    patient: {
      given: patient.firstName,
      family: patient.lastName,
      birthDate: patient.birthDate,
      addresses:
        street || postalCode || city ? [{ lines: street ? [street] : [], postalCode, city, country: 'DE' }] : [],
    },
    privatelyInsured: patient.insuranceType?.toUpperCase() === 'PKV',
    direct,
    ...medication,
    substitutionAllowed,
    packages,
    dosage,
    note,
    part: mvo && { number: mvo.numerator, of: mvo.denominator, validFrom: mvo.startDate, validUntil: mvo.endDate },
    request: body as object,
  };
}

/** What the request said comes back as it was; the rest, and all of a prescription issued elsewhere, is ours. */
function prescriptionDto(record: PrescriptionRecord): object {
  const { id, kvnr, patient, pzn, product, substitutionAllowed, vaccine = false } = record;
  const sent: Partial<Record<keyof z.infer<typeof PRESCRIBE>, object>> = record.request ?? {};
  const { officeName, qualificationType, lanr } = DOCTOR;
  const names = { firstName: patient.name.given.join(' '), lastName: patient.name.family };
  return {
    prescriptionId: id,
    taskId: id,
    accessCode: record.accessCode,
    authoredOn: record.issuedAt.replace(/^(\d+)-(\d+)-(\d+)T([\d:]+).*/, '$3/$2/$1 $4'),
    practitioner: { ...ACTOR, officeName, qualificationType, anr: { type: 'LANR', value: lanr } },
    patient: { kvnr, insuranceType: record.privatelyInsured ? 'PKV' : 'GKV', ...names, ...sent.patient },
    medication: { type: 'PZN', category: 'Arzneimittel', vaccine, pzn, name: product.name, ...sent.medication },
    medicationRequest: { substitutionAllowed, ...sent.medicationRequest },
  };
}
