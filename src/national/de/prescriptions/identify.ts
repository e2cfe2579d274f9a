import { GERMANY } from '../../../base/germany.ts';
import { ITI_55 } from '../../../ihe/transactions.ts';
import type { DiscoveryRequest } from '../../../ihe/xcpd/request.ts';
import type { DiscoveryResponse } from '../../../ihe/xcpd/response.ts';
import type { UseCase } from '../../connector.ts';
import { identified } from '../../listing.ts';
import { type PrescriptionBackend, requireOffered, SERVICE } from './backend.ts';
import { IDENTIFY_REFUSALS as REFUSALS } from './refusals.ts';

/** The demographics come from the newest prescription, as the real gateway has no other source. */
export function identify(backend: PrescriptionBackend): UseCase<DiscoveryRequest, DiscoveryResponse> {
  return {
    ...SERVICE,
    transaction: ITI_55,
    serves: ({ subjectIds }) => subjectIds.some(({ root }) => root === GERMANY.prescriptionRoot),
    permissions: ['PRD-006'],
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_9',
    async run(request, context) {
      const [newest] = await requireOffered(backend, context, REFUSALS);
      return identified(request, newest.patient, context);
    },
  };
}
