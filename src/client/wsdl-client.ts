/** Builds a `soap` client from a gateway's WSDL. What the WSDL says never leads away from that gateway. */

import type { IHttpClient, Client as WsdlClient } from 'soap';
import { InputError, messageOf, UnavailableError } from '../base/errors.ts';
import { clipped } from '../base/text.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';

/** Far more than HL7's schemas need; it ends a chain of imports that has no end. */
const MAX_IMPORTS = 1000;

const SOAP_OPTIONS = { forceSoap12Headers: true, parseReponseAttachments: true, disableCache: true };

export interface AimedClient {
  readonly client: WsdlClient;
  readonly warnings: readonly string[];
}

/** `transport` holds the options of each HTTP request, and must not follow redirects. */
export async function clientFromWsdl(endpoint: URL, operation: string, transport: object): Promise<AimedClient> {
  const { createClientAsync, HttpClient } = await import('soap');
  const wsdl = `${endpoint}?wsdl`;
  const http = new HttpClient(SOAP_OPTIONS);
  // The library puts up with some flaws and trips over others, in words that name no file.
  const flaws: string[] = [];
  let imports = 0;

  const overrideImportLocation = (location: string): string => {
    if (++imports > MAX_IMPORTS) throw new UnavailableError('its imports have no end');
    if (isAt(endpoint, location)) return location;
    throw new UnavailableError(`its import ${location} is not fetched, because it is not at ${endpoint.origin}`);
  };
  const httpClient: IHttpClient = {
    request(url, data, callback, headers, options) {
      const onFile: typeof callback = (error, response, body) => {
        const name = url === wsdl ? 'it' : `its import ${url}`;
        const problem = error ? `cannot be fetched: ${messageOf(error)}` : whyNoFile(response, body);
        if (problem) return callback(new UnavailableError(`${name} ${problem}`));
        flaws.push(...flawsOf(body).map((flaw) => `${name} ${flaw}`));
        return callback(null, response, body);
      };
      return http.request(url, data, data ? callback : onFile, headers, options);
    },
  };
  const options = { ...SOAP_OPTIONS, httpClient, wsdl_options: { ...transport, overrideImportLocation } };
  const client = await createClientAsync(wsdl, options).catch((error: unknown) => {
    const unexplained = `the soap package cannot follow it; is a part that it refers to missing? (${messageOf(error)})`;
    const cause = error instanceof UnavailableError ? error.message : flaws.join('; ') || unexplained;
    throw new UnavailableError(`no SOAP client can be built from ${wsdl}: ${clipped(cause, 600)}`);
  });

  const ports = Object.values(client.wsdl.definitions.services).flatMap((service) => Object.values(service.ports));
  const addresses = ports.filter(({ binding }) => binding.methods[operation]).map(({ location }) => location ?? '');
  if (addresses.length > 0) return aimedAt(endpoint, client, addresses);
  throw new UnavailableError([`the WSDL at ${wsdl} has no operation ${operation}`, ...flaws].join('; '));
}

/**
 * Points the client at the WSDL's address, if that is on the gateway. Another https address, as
 * behind a proxy, gives way to the gateway's, with a warning.
 */
function aimedAt(endpoint: URL, client: WsdlClient, addresses: readonly string[]): AimedClient {
  const own = addresses.find((address) => isAt(endpoint, address));
  const secure = addresses.find((address) => /^https:/i.test(address));
  if (!secure) {
    throw new UnavailableError(`the WSDL names the address "${addresses[0]}", which is no https URL; nothing was sent`);
  }
  client.setEndpoint(own ?? endpoint.href);
  const warning = `the WSDL names the address ${secure}; the request went to the gateway under test, ${endpoint}`;
  return { client, warnings: own ? [] : [warning] };
}

/** The same host and port, over TLS. */
function isAt(endpoint: URL, address: string): boolean {
  return /^https:\/\//i.test(address) && URL.canParse(address) && new URL(address).origin === endpoint.origin;
}

function whyNoFile(response: { status: number; headers: { location?: string } }, body: unknown): string | undefined {
  const { status, headers } = response;
  if (status >= 300 && headers.location) return `redirects to ${headers.location}, which is not followed`;
  if (status !== 200) return `is answered with HTTP ${status}`;
  return String(body).trim() ? undefined : 'is empty';
}

function flawsOf(text: string): string[] {
  let root: XmlElement;
  try {
    root = parseXml(text);
  } catch (error) {
    if (error instanceof InputError) return [`cannot be read: ${error.message}`];
    throw error;
  }
  if (root.name !== 'definitions' && root.name !== 'schema') return [`is no WSDL or schema, but <${root.name}>`];
  if (root.children.length === 0) return ['defines nothing'];
  const nested = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(nested)];
  return nested(root)
    .filter(({ name }) => name === 'import' || name === 'include')
    .filter(({ attributes }) => (attributes.location ?? attributes.schemaLocation)?.value.trim() === '')
    .map((one) => `has an empty location in the ${one.name} of ${one.value('@namespace') ?? `line ${one.line}`}`);
}
