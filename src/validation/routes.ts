import { z } from 'zod';
import { type ApiRoute, route } from '../http/route.ts';
import type { Validation, ValidationOptions, Validator } from './validate.ts';

export type Validate = (bytes: Uint8Array, soapContentType?: string) => Promise<Validation>;

/** The rules are many modules, which a start does not need. */
export function lazyValidator(options: ValidationOptions = {}): Validate {
  let validator: Promise<Validator> | undefined;
  return async (bytes, soapContentType) => {
    validator ??= import('./validate.ts').then((loaded) => new loaded.Validator(options));
    return (await validator).validate(bytes, soapContentType);
  };
}

/** As {@link lazyValidator}, but a schematron or FHIR package is opened at once, so that a wrong path stops the start. */
export async function startValidator(options: ValidationOptions): Promise<Validate> {
  if (options.schematron === undefined && !options.fhirPackage?.length) return lazyValidator(options);
  const validator = new (await import('./validate.ts')).Validator(options);
  await validator.ready();
  return (bytes, soapContentType) => validator.validate(bytes, soapContentType);
}

export function validationRoutes(validate: Validate): ApiRoute[] {
  return [
    route({
      operationId: 'validate',
      method: 'post',
      path: '/api/validate',
      summary: 'Validate a document, a SOAP message, a SAML assertion or an audit message',
      upload:
        'A CDA, C-CDA or FHIR document; a SOAP envelope, its body or an MTOM package; a SAML assertion; or an AuditMessage',
      query: z.object({
        soapContentType: z.string().optional().describe('The Content-Type that a SOAP message was sent with'),
      }),
      handle: ({ bytes, query }) => validate(bytes, query.soapContentType),
    }),
  ];
}
