import { type ApiRoute, route } from '../http/route.ts';
import type { ValidationOptions, Validator } from './validate.ts';

export function validationRoutes(options: ValidationOptions = {}): ApiRoute[] {
  let validator: Promise<Validator> | undefined;
  return [
    route({
      method: 'post',
      path: '/api/validate',
      summary: 'Validate a document, a SOAP message or a SAML assertion',
      upload: 'A CDA, C-CDA or FHIR document; a SOAP envelope, its body or an MTOM package; or a SAML assertion',
      async handle({ bytes }) {
        // The rules are many modules, which a start does not need.
        validator ??= import('./validate.ts').then((loaded) => new loaded.Validator(options));
        return (await validator).validate(bytes);
      },
    }),
  ];
}
