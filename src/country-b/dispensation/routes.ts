import type { Request } from 'express';
import { z } from 'zod';
import type { Exchange } from '../../exchange/exchange.ts';
import { type ApiRoute, route } from '../../http/route.ts';
import { scenarioOf } from '../../http/scenario.ts';
import type { RegistryError } from '../../ihe/xds/result.ts';
import { type EquivalentsView, equivalentsView, type ProductView, productView } from '../../products/routes.ts';
import { countryCode } from '../../profiles/schema.ts';
import type { Call } from '../call.ts';
import type { CountryB } from '../gateway.ts';
import type { Whose } from './holdings.ts';
import type { Handover, Pharmacy } from './pharmacy.ts';
import type { Known } from './prescribed.ts';
import { type Codes, DISCARD_CODES, DISPENSE_CODES } from './submission.ts';

export interface SubmissionView extends Pick<Exchange, 'outcome' | 'errorCode' | 'cause' | 'correlationId'> {
  readonly errors: readonly RegistryError[];
}

export interface ProposalView
  extends EquivalentsView,
    Pick<Known, 'retrieved'>,
    Pick<Known['item'], 'substitutionAllowed' | 'packages' | 'patientInstructions' | 'pharmacistInstructions'> {
  readonly product: ProductView;
}

const PRESCRIPTION = z.strictObject({
  country: countryCode.describe('Country B'),
  countryA: countryCode.optional(),
  patientId: z.string().min(1),
  documentId: z.string().min(1).describe('The unique id of the retrieved prescription, at either level'),
});

const SUBMISSION = PRESCRIPTION.extend({
  accessCode: z.string().optional(),
  idaProfile: z.string().default('idaPharmacist'),
  trcProfile: z.string().optional(),
});

const DISPENSATION = SUBMISSION.extend({
  productId: z.string().optional().describe('A product of the catalogue; by default the prescribed one'),
  packages: z.int().positive().optional(),
});

/** The pharmacist's desk in country B. Whatever country A answers comes back with the status 200. */
export function pharmacyRoutes(pharmacy: Pharmacy, gateway: CountryB): ApiRoute[] {
  const submit = async (call: Call, handover: Handover, codes: Codes): Promise<SubmissionView> => {
    const { exchange, response } = await gateway.send(call, pharmacy.submission(call, [handover], codes));
    const { outcome, errorCode, cause, correlationId } = exchange;
    return { outcome, errorCode, cause, correlationId, errors: response?.errors ?? [] };
  };
  return [
    route({
      method: 'get',
      path: '/api/pharmacy/equivalents',
      summary: 'Show a retrieved prescription with the local products that may be handed over for it, and why',
      query: PRESCRIPTION,
      handle: ({ query }): ProposalView => {
        const proposal = pharmacy.proposal(whoseIn(query), query.documentId);
        const { product, substitutionAllowed, packages, patientInstructions, pharmacistInstructions } = proposal.item;
        const item = { substitutionAllowed, packages, patientInstructions, pharmacistInstructions };
        return { retrieved: proposal.retrieved, product: productView(product), ...item, ...equivalentsView(proposal) };
      },
    }),
    route({
      method: 'post',
      path: '/api/pharmacy/dispense',
      summary: 'Report to country A that the prescribed product, or a chosen one, was handed over',
      body: DISPENSATION,
      handle: async ({ body, request }) => {
        const { documentId, productId, packages } = body;
        const call = callOf(body, request);
        const handover = productId ? pharmacy.choose(call, documentId, productId) : { documentId, substituted: false };
        const answer = await submit(call, { ...handover, packages: packages?.toString() }, DISPENSE_CODES);
        return { ...answer, substituted: handover.substituted };
      },
    }),
    route({
      method: 'post',
      path: '/api/pharmacy/discard',
      summary: 'Take back the dispensation of a prescription',
      body: SUBMISSION,
      handle: ({ body, request }) => submit(callOf(body, request), { ...body, substituted: false }, DISCARD_CODES),
    }),
  ];
}

function whoseIn({ country, countryA, patientId }: z.infer<typeof PRESCRIPTION>, accessCode?: string): Whose {
  return { country, countryA, patient: { id: patientId, accessCode } };
}

function callOf(body: z.infer<typeof SUBMISSION>, request: Request): Call {
  const profiles = { ida: { profile: body.idaProfile }, trc: { profile: body.trcProfile } };
  return { ...whoseIn(body, body.accessCode), ...profiles, scenario: scenarioOf(request) };
}
