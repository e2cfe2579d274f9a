import type { Request } from 'express';
import { z } from 'zod';
import type { Exchange } from '../../../exchange/exchange.ts';
import { type ApiRoute, route } from '../../../http/route.ts';
import { scenarioOf } from '../../../http/scenario.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import type { RegistryError, RegistryResult } from '../../../ihe/xds/result.ts';
import { type EquivalentsView, equivalentsView, type ProductView, productView } from '../../../products/routes.ts';
import { countryCode } from '../../../profiles/values.ts';
import { NEXT_OF_KIN_ATTRIBUTE } from '../../../saml/vocabulary.ts';
import type { Call } from '../call.ts';
import type { CountryB, OutboundRequest } from '../gateway.ts';
import { DISCARD_FAILED, type Pharmacy } from './pharmacy.ts';
import type { Known } from './prescribed.ts';
import type { Whose } from './prescription-cache.ts';
import type { SentDispensation } from './sent-dispensations.ts';
import { DISCARD_CODES, DISPENSE_CODES } from './submission.ts';

export interface SubmissionView extends Pick<Exchange, 'outcome' | 'errorCode' | 'cause' | 'correlationId'> {
  readonly errors: readonly RegistryError[];
}

export interface ProposalView
  extends EquivalentsView,
    Pick<Known, 'retrieved'>,
    Partial<Pick<Known, 'warnings'>>,
    Pick<Known['item'], 'substitutionAllowed' | 'packages' | 'patientInstructions' | 'pharmacistInstructions'> {
  readonly product: ProductView;
}

/** An eDispensation that country B has sent, and that country A may hold. */
export type SentDispensationView = Omit<SentDispensation, 'content' | 'patient' | 'known' | 'fingerprint'>;

const MAX_LISTED = 1000;

const PRESCRIPTION = z.strictObject({
  country: countryCode.describe('Country B'),
  countryA: countryCode.optional(),
  patientId: z.string().min(1).describe('As ITI-55 returned it'),
  patientIdRoot: z.string().min(1).optional().describe('By default that of country A’s `patientId`'),
  documentId: z.string().min(1).describe('The unique id of the retrieved prescription, at either level'),
});

const SUBMISSION = PRESCRIPTION.extend({
  accessCode: z.string().optional(),
  idaProfile: z.string().default('idaPharmacist'),
  trcProfile: z.string().optional(),
  prescriptionId: z.string().optional().describe("For the TRC, where country A's search mask asks for it"),
  pin: z.string().optional(),
  nextOfKin: z.partialRecord(z.enum(Object.keys(NEXT_OF_KIN_ATTRIBUTE)), z.string()).optional(),
});

const DISPENSATION = SUBMISSION.extend({
  productId: z.string().optional().describe('A product of the catalogue; by default the prescribed one'),
  packages: z
    .int()
    .positive()
    .optional()
    .describe('By default the prescribed number; unknown if only the PDF was retrieved'),
});

/** The pharmacist's side of country B. Whatever country A answers comes back with the status 200. */
export function pharmacyRoutes(pharmacy: Pharmacy, gateway: CountryB): ApiRoute[] {
  const submit = async (call: Call, outbound: OutboundRequest<Submission, RegistryResult>): Promise<SubmissionView> => {
    const { exchange, response } = await gateway.send(call, outbound);
    const { outcome, errorCode, cause, correlationId } = exchange;
    return { outcome, errorCode, cause, correlationId, errors: response?.errors ?? [] };
  };
  return [
    route({
      operationId: 'proposeProducts',
      method: 'get',
      path: '/api/pharmacy/equivalents',
      summary: 'Show a retrieved prescription with the local products that may be handed over for it, and why',
      query: PRESCRIPTION,
      handle: ({ query }): ProposalView => {
        const proposal = pharmacy.proposal(whoseIn(query), query.documentId);
        const { product, substitutionAllowed, packages, patientInstructions, pharmacistInstructions } = proposal.item;
        const item = { substitutionAllowed, packages, patientInstructions, pharmacistInstructions };
        const { retrieved, warnings } = proposal;
        return { retrieved, warnings, product: productView(product), ...item, ...equivalentsView(proposal) };
      },
    }),
    route({
      operationId: 'dispense',
      method: 'post',
      path: '/api/pharmacy/dispense',
      summary: 'Report to country A that the prescribed product, or a chosen one, was handed over',
      body: DISPENSATION,
      handle: async ({ body, request }) => {
        const { documentId, productId, packages } = body;
        const call = callOf(body, request);
        const handover = productId ? pharmacy.choose(call, documentId, productId) : { documentId, substituted: false };
        const handovers = [{ ...handover, packages: packages?.toString() }];
        const answer = await submit(call, pharmacy.submission(call, handovers, DISPENSE_CODES));
        return { ...answer, substituted: handover.substituted };
      },
    }),
    route({
      operationId: 'discardDispensation',
      method: 'post',
      path: '/api/pharmacy/discard',
      summary: 'Take back the dispensation of a prescription',
      body: SUBMISSION,
      handle: async ({ body, request }) => {
        const [call, { documentId }] = [callOf(body, request), body];
        // After several reports without an answer, only country A can tell which one it holds.
        for (let left = pharmacy.sentFor(call, documentId).length; ; left--) {
          const answer = await submit(
            call,
            pharmacy.submission(call, [{ documentId, substituted: false }], DISCARD_CODES),
          );
          if (left <= 1 || answer.errorCode !== DISCARD_FAILED) return answer;
        }
      },
    }),
    route({
      operationId: 'repeatDispensation',
      method: 'post',
      path: '/api/pharmacy/repeat',
      summary: 'Send an eDispensation again, unchanged',
      body: SUBMISSION.extend({
        uniqueId: z.string().min(1).optional().describe("Of the eDispensation; by default the prescription's latest"),
      }),
      handle: ({ body, request }) => {
        const call = callOf(body, request);
        return submit(call, pharmacy.repetition(call, body.documentId, body.uniqueId));
      },
    }),
    route({
      operationId: 'listDispensations',
      method: 'get',
      path: '/api/pharmacy/dispensations',
      summary: 'List the eDispensations that can be repeated or discarded, the newest first',
      query: PRESCRIPTION.omit({ patientIdRoot: true })
        .partial()
        .extend({ limit: z.coerce.number().int().min(1).max(MAX_LISTED).default(50) }),
      handle: ({ query: { documentId, limit, ...whose } }): SentDispensationView[] =>
        pharmacy.sent
          .list({ ...whose, prescription: documentId && gateway.prescriptionOf(whose, documentId) }, limit)
          .map(({ content, patient, known, fingerprint, ...shown }) => shown),
    }),
  ];
}

function whoseIn(
  { country, countryA, patientId, patientIdRoot: root }: z.infer<typeof PRESCRIPTION>,
  accessCode?: string,
): Whose {
  return { country, countryA, patient: { id: patientId, root, accessCode } };
}

function callOf(body: z.infer<typeof SUBMISSION>, request: Request): Call {
  const { idaProfile, trcProfile, prescriptionId, pin, nextOfKin } = body;
  const profiles = { ida: { profile: idaProfile }, trc: { profile: trcProfile, prescriptionId, pin } };
  return { ...whoseIn(body, body.accessCode), ...profiles, nextOfKin, scenario: scenarioOf(request) };
}
