import { randomUUID } from 'node:crypto';
import { type ErrorRequestHandler, type Request, type RequestHandler, Router } from 'express';
import { z } from 'zod';
import { ConflictError, InputError, NotFoundError, UserError } from '../../../base/errors.ts';
import { decodeText } from '../../../base/text.ts';
import { bodyBytes, checked, jsonBody } from '../../../http/body.ts';
import { notSimulated } from '../epa/driver.ts';
import { EU_CONSENT } from './access.ts';
import { MissingKeyError, requireKey } from './driver.ts';
import { checkedKvnr } from './issue.ts';
import { appDispensations, appPrescription } from './patient-app-views.ts';
import type { PrescriptionService } from './service.ts';

const MAX_ENTRIES = 50;

const CONSENT = z.object({ category: z.enum([EU_CONSENT, 'CHARGCONS']) });
const GRANT = z.object({ country: z.string(), accessCode: z.string().optional() });
const MARK = z.object({ euRedeemableByPatient: z.boolean() });
const DISPENSED = z.object({ whenhandedover: z.union([z.string(), z.array(z.string())]).default([]) });

/** What a route answers for the patient who is logged in; nothing means 204. */
type PatientCall = (kvnr: string, request: Request) => unknown;
type PatientCallHandler = (call: PatientCall, status?: number) => RequestHandler;

/** The test driver of the patient's prescription app. Its client never sends the token back, so it keeps the login. */
export function patientAppRouter(service: PrescriptionService): Router {
  let patient: string | undefined;
  const answer: PatientCallHandler =
    (call, status = 200) =>
    (request, response) => {
      if (!patient) throw new InputError('no patient is logged in; PUT /login with the KVNR first');
      const result = call(patient, request);
      if (result === undefined) response.status(204).end();
      else response.status(status).json(result);
    };

  const app = Router().use(requireKey('Authorization', 'apiKey'));
  app.put(['/start', '/stop'], (_, response) => {
    patient = undefined;
    response.end();
  });
  app.put('/login', (request, response) => {
    // The client labels the body as JSON, but does not quote it.
    patient = checkedKvnr(decodeText(bodyBytes(request)).replace(/^\s*"?|"?\s*$/g, ''));
    response.json({ accessToken: randomUUID() });
  });
  app.use(prescriptionRoutes(service, answer), accessRoutes(service, answer), notSimulated, technicalError);
  return Router().use('/erp/testdriver/api/v1', app);
}

/**
 * The driver's file has the status 400 for every failure, with the service's own status in the body. Of its two forms
 * of the body only this one can be valid: an OperationOutcome fits both, which their `oneOf` forbids.
 */
const technicalError: ErrorRequestHandler = (error, _, response, next) => {
  if (!(error instanceof UserError)) return next(error);
  const body = { statusCode: Math.min(error.httpStatus, 500), details: error.message };
  response.status(error instanceof MissingKeyError ? error.httpStatus : 400).json(body);
};

/** The file declares these two for consents. */
const consentError: ErrorRequestHandler = (error, _, response, next) => {
  if (error instanceof NotFoundError) response.status(404).end();
  else if (!(error instanceof ConflictError)) next(error);
  else response.status(409).json({ statusCode: 409, details: error.message, code: 'conflict', errorCode: '-' });
};

function prescriptionRoutes(service: PrescriptionService, answer: PatientCallHandler): Router {
  const own = (kvnr: string, { params }: Request): string => service.get(String(params.id), kvnr).id;
  const list: PatientCall = (kvnr) => service.list(kvnr).slice(0, MAX_ENTRIES).map(appPrescription);
  const mark: PatientCall = (kvnr, request) =>
    appPrescription(service.mark(own(kvnr, request), checked(MARK, jsonBody(request)).euRedeemableByPatient));
  const dispensed: PatientCall = (kvnr, { query }) =>
    appDispensations(service.list(kvnr), [checked(DISPENSED, query).whenhandedover].flat()).slice(0, MAX_ENTRIES);

  const router = Router().get('/prescription', answer(list)).get('/medicationdispense', answer(dispensed));
  router
    .route('/prescription/:id')
    .get(answer((kvnr, request) => appPrescription(service.get(own(kvnr, request)))))
    .patch(answer(mark))
    .delete(answer((kvnr, request) => service.cancel(own(kvnr, request))));
  return router;
}

function accessRoutes({ access }: PrescriptionService, answer: PatientCallHandler): Router {
  const category = ({ query }: Request): string => checked(CONSENT, query).category;
  const grant: PatientCall = (kvnr, { query }) => {
    const { country, accessCode } = checked(GRANT, query);
    return access.grant(kvnr, country, { accessCode });
  };

  const router = Router();
  router
    .route('/consent')
    .get(answer((kvnr, request) => access.consent(kvnr, category(request)) ?? missing(kvnr, 'such consent')))
    .post(answer((kvnr, request) => access.giveConsent(kvnr, category(request)), 201))
    .delete(answer((kvnr, request) => access.withdrawConsent(kvnr, category(request))));
  router.use('/consent', consentError);
  router
    .route('/eu-access-authorization')
    .get(answer((kvnr) => access.current(kvnr) ?? missing(kvnr, 'valid access authorisation')))
    .post(answer(grant, 201))
    .delete(answer((kvnr) => access.revoke(kvnr)));
  return router;
}

function missing(kvnr: string, what: string): never {
  throw new NotFoundError(`${kvnr} has given no ${what}`);
}
