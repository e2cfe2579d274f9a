/** The namespaces of the protocol, by the prefix that we write and that queries use. */
export const NS = {
  ds: 'http://www.w3.org/2000/09/xmldsig#',
  epsos: 'urn:epsos-org:ep:medication',
  fhir: 'http://hl7.org/fhir',
  hl7: 'urn:hl7-org:v3',
  ism: 'http://ec.europa.eu/sante/ehncp/ism',
  lcm: 'urn:oasis:names:tc:ebxml-regrep:xsd:lcm:3.0',
  pharm: 'urn:hl7-org:pharm',
  query: 'urn:oasis:names:tc:ebxml-regrep:xsd:query:3.0',
  rim: 'urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0',
  rs: 'urn:oasis:names:tc:ebxml-regrep:xsd:rs:3.0',
  saml: 'urn:oasis:names:tc:SAML:2.0:assertion',
  sdtc: 'urn:hl7-org:sdtc',
  smp: 'http://docs.oasis-open.org/bdxr/ns/SMP/2016/05',
  soap: 'http://www.w3.org/2003/05/soap-envelope',
  soap11: 'http://schemas.xmlsoap.org/soap/envelope/',
  wsa: 'http://www.w3.org/2005/08/addressing',
  wsse: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd',
  xds: 'urn:ihe:iti:xds-b:2007',
  xhtml: 'http://www.w3.org/1999/xhtml',
  xop: 'http://www.w3.org/2004/08/xop/include',
  xsd: 'http://www.w3.org/2001/XMLSchema',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
} as const;

export type Prefix = keyof typeof NS;

/** Declarations to spread into an element's attributes. */
export function xmlns(...prefixes: Prefix[]): Record<string, string> {
  return Object.fromEntries(prefixes.map((prefix) => [`xmlns:${prefix}`, NS[prefix]]));
}
