import { z } from 'zod';
import { MINUTE } from '../../../base/clock.ts';
import { countryCode } from '../../../profiles/values.ts';
import { ATTRIBUTE, NEXT_OF_KIN_ATTRIBUTE } from '../../../saml/vocabulary.ts';
import type { AssertionChoice, Call } from '../call.ts';

/** gematik's API sets lengths but no patterns: a malformed value is for country A to refuse. */
export function text(maxLength = 256): z.ZodString {
  return z.string().max(maxLength, `Longer than ${maxLength} characters`);
}

/** A list of `{name, value}` with each name, in any letter case, one of `names` and given once. */
export function namedValues(names: readonly string[]): z.ZodType<Record<string, string>> {
  const name = z.string().transform((given, context) => {
    const known = names.find((candidate) => candidate.toLowerCase() === given.toLowerCase());
    if (!known) context.addIssue({ code: 'custom', message: `Not one of ${names.join(', ')}` });
    return known ?? z.NEVER;
  });
  return z
    .array(z.object({ name, value: text(100) }))
    .refine((list) => new Set(list.map((item) => item.name)).size === list.length, 'A name is given twice')
    .transform((list) => Object.fromEntries(list.map((item) => [item.name, item.value])));
}

const TEN_YEARS_IN_MINUTES = 10 * 365 * 24 * 60;
const minutes = z.int().min(-TEN_YEARS_IN_MINUTES).max(TEN_YEARS_IN_MINUTES).optional();

const assertionProperties = z.object({
  profileName: text(),
  invalidSignature: z.boolean().optional(),
  deltaNotBefore: minutes,
  deltaNotAfter: minutes,
  purposeOfUse: text(20).optional(),
  // Beyond gematik's API:
  nameId: text().optional(),
  nameIdFormat: text().optional(),
  signerCountry: countryCode.optional(),
});

const idaProfile = z.object({
  assertionProperties,
  structuralRole: text().optional(),
  permissions: z.array(text()).optional(),
  attributeStatements: namedValues(Object.values(ATTRIBUTE)).optional(),
  // Beyond gematik's API:
  authenticationClass: text().optional(),
});

/** What every trigger request has. */
export const baseRequest = z.object({
  baseParameter: z.object({ euCountryCode: countryCode, idaAssertionProfile: idaProfile }),
  patientId: z.object({ kvnr: text(), kvnrAssigningAuthority: text(50).optional() }),
  accessCode: text(20).optional(),
  // Beyond gematik's API:
  countryA: countryCode.optional(),
  nextOfKin: z.partialRecord(z.enum(Object.keys(NEXT_OF_KIN_ATTRIBUTE)), text()).optional(),
  timeoutMs: z
    .int()
    .positive()
    .max(10 * MINUTE)
    .optional(),
});

/** What every request but the identification has. */
export const treatmentRequest = baseRequest.extend({
  trcAssertionProfile: z.object({
    assertionProperties,
    subjectId: text().optional(),
    patientId: text(70).optional(),
    // Beyond gematik's API:
    prescriptionId: text().optional(),
    pin: text().optional(),
  }),
});

export type TriggerRequest = z.output<typeof baseRequest> & Partial<z.output<typeof treatmentRequest>>;

export function callOf(request: TriggerRequest, scenario?: string): Call {
  const { baseParameter, patientId, accessCode, trcAssertionProfile: trc, countryA, nextOfKin, timeoutMs } = request;
  const ida = baseParameter.idaAssertionProfile;
  return {
    country: baseParameter.euCountryCode,
    countryA,
    patient: { id: patientId.kvnr, root: patientId.kvnrAssigningAuthority, accessCode },
    ida: {
      ...choiceOf(ida.assertionProperties),
      role: ida.structuralRole,
      permissions: ida.permissions,
      attributes: ida.attributeStatements,
      authenticationClass: ida.authenticationClass,
    },
    trc: trc && {
      ...choiceOf(trc.assertionProperties),
      subjectId: trc.subjectId ?? trc.patientId,
      prescriptionId: trc.prescriptionId,
      pin: trc.pin,
    },
    nextOfKin,
    scenario,
    timeoutMs,
  };
}

function choiceOf(properties: z.output<typeof assertionProperties>): AssertionChoice {
  const { profileName, deltaNotBefore, deltaNotAfter, signerCountry, ...same } = properties;
  return {
    ...same,
    profile: profileName,
    notBefore: deltaNotBefore,
    notOnOrAfter: deltaNotAfter,
    signer: signerCountry,
  };
}
