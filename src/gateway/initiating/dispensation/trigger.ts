import { z } from 'zod';
import { FORMAT, sameCode, type XdsCode } from '../../../ihe/xds/codes.ts';
import { text, treatmentRequest } from '../trigger/fields.ts';
import { type TriggerOperation, triggerOperation } from '../trigger/operations.ts';
import type { Pharmacy } from './pharmacy.ts';
import { DISCARD_CODES, DISPENSE_CODES } from './submission.ts';

const flag = z.boolean().default(false);
/** Beyond gematik's API, for a prescription that was retrieved only as a PDF. */
const packages = z.int().positive().optional();

const schema = treatmentRequest
  .extend({
    dispensations: z.array(z.object({ prescriptionId: text(), isSubstituted: flag, packages })).default([]),
    // The same list in version 2.0 of gematik's API.
    prescriptionProfileList: z.array(z.object({ prescriptionId: text(), substitution: flag })).default([]),
    formatCode: text(30).optional(),
    typeCode: text(20).optional(),
    classCode: text(20).optional(),
  })
  .refine((request) => request.dispensations.length + request.prescriptionProfileList.length > 0, {
    path: ['dispensations'],
    error: 'Missing value',
  });

/** Reports dispensations or, with the format code of a discard, takes them back. */
export function provideOperation(pharmacy: Pharmacy): TriggerOperation {
  return triggerOperation({
    name: 'provideAndRegisterSetOfDocuments',
    schema,
    outbound(request, call) {
      const handovers = [
        ...request.dispensations.map((one) => ({
          documentId: one.prescriptionId,
          substituted: one.isSubstituted,
          packages: one.packages?.toString(),
        })),
        ...request.prescriptionProfileList.map((one) => ({
          documentId: one.prescriptionId,
          substituted: one.substitution,
        })),
      ];
      const usual = sameCode({ code: request.formatCode ?? '' }, FORMAT.discard) ? DISCARD_CODES : DISPENSE_CODES;
      const code = (name: keyof typeof usual): XdsCode => ({ ...usual[name], code: request[name] ?? usual[name].code });
      const codes = { formatCode: code('formatCode'), typeCode: code('typeCode'), classCode: code('classCode') };
      return pharmacy.submission(call, handovers, codes);
    },
  });
}
