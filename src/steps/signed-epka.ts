import { DAY } from '../base/clock.ts';
import { fhirElements } from '../fhir/write.ts';
import { type Credential, certify, generateKey, keyPem } from '../pki/certificate.ts';
import { rebuild, xmlDocument } from '../xml/build.ts';
import { parseXml } from '../xml/parse.ts';

const PRACTICE = 'Praxis Beispiel';
const AUTHOR_SIGNATURE = { system: 'urn:iso-astm:E1762-95:2013', code: '1.2.840.10065.1.12.1.1' };

export async function practiceCredential(): Promise<Credential> {
  const subject = { C: 'DE', O: 'ncpeh-sim TEST-ONLY', CN: PRACTICE };
  const validity = { notBefore: new Date(Date.now() - DAY), notAfter: new Date(Date.now() + 365 * DAY) };
  return certify({ use: 'seal', subject, ...validity }, await generateKey());
}

/** Adds `Bundle.signature`: detached CMS (RFC 5652, 5.2) over the document as it is without that element. */
export async function signEpka(epka: string, { chain, key }: Credential): Promise<string> {
  const forge = (await import('node-forge')).default;
  const signed = forge.pkcs7.createSignedData();
  signed.content = forge.util.createBuffer(xmlDocument(rebuild(parseXml(epka))), 'utf8');
  signed.addCertificate(chain);
  signed.addSigner({ key: keyPem(key), certificate: chain, digestAlgorithm: forge.pki.oids.sha256 as string });
  signed.sign({ detached: true });
  return withSignature(epka, Buffer.from(forge.asn1.toDer(signed.toAsn1()).getBytes(), 'binary'));
}

export function withSignature(epka: string, data: Buffer): string {
  const bundle = parseXml(epka);
  const signature = {
    type: [AUTHOR_SIGNATURE],
    when: new Date().toISOString(),
    who: { display: PRACTICE },
    sigFormat: 'application/pkcs7-mime',
    data: data.toString('base64'),
  };
  const last = bundle.children.at(-1);
  return xmlDocument(
    rebuild(bundle, (child) => (child === last ? [rebuild(child), fhirElements({ signature })] : undefined)),
  );
}
