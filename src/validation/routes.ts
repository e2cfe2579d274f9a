import { type ApiRoute, route } from '../http/route.ts';
import { type ValidationOptions, Validator } from './validate.ts';

export function validationRoutes(options: ValidationOptions = {}): ApiRoute[] {
  const validator = new Validator(options);
  return [
    route({
      method: 'post',
      path: '/api/validate',
      summary: 'Validate a document, a SOAP message or a SAML assertion',
      upload: 'A CDA, C-CDA or FHIR document; a SOAP envelope, its body or an MTOM package; or a SAML assertion',
      handle: ({ bytes }) => validator.validate(bytes),
    }),
  ];
}
