import type { X509Certificate } from 'node:crypto';
import { type Content, el, serialise, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { NS } from '../../xml/namespaces.ts';
import type { TransactionName } from '../transaction.ts';
import { readSearchMask, type SearchMask } from './search-mask.ts';

export type SmpService = TransactionName | 'search-mask';

const PARTICIPANT_SCHEME = 'ehealth-participantid-qns';
const DOCUMENT_SCHEME = 'ehealth-resid-qns';

/** What each service is called in an SMP (OASIS Service Metadata Publishing 1.0). */
const SERVICES: Readonly<Record<SmpService, { document: string; process?: string; transport: string }>> = {
  'ITI-55': {
    document: 'PatientIdentificationAndAuthentication::XCPD::CrossGatewayPatientDiscovery##ITI-55',
    process: 'urn:XCPD::CrossGatewayPatientDiscovery',
    transport: 'urn:ihe:iti:2013:xcpd',
  },
  'ITI-38': {
    document: 'RequestOfData::XCA::CrossGatewayQuery##ITI-38',
    process: 'urn:XCA::CrossGatewayQuery',
    transport: 'urn:ihe:iti:2013:xca',
  },
  'ITI-39': {
    document: 'RequestOfData::XCA::CrossGatewayRetrieve##ITI-39',
    process: 'urn:XCA::CrossGatewayRetrieve',
    transport: 'urn:ihe:iti:2013:xca',
  },
  'ITI-41': {
    document: 'ProvisioningOfData:Provide::XDR::ProvideandRegisterDocumentSet-b##ITI-41',
    process: 'urn:XDR::ProvideandRegisterDocumentSet-b',
    transport: 'urn:ihe:iti:2013:xds',
  },
  'search-mask': { document: 'ISM::InternationalSearchMask##ehealth-107', transport: 'urn:ehealth:transport:none' },
};

export const SMP_SERVICES = Object.keys(SERVICES) as SmpService[];

const participantValue = (country: string): string => `urn:ehealth:${country.toLowerCase()}:ncp-idp`;
const documentValue = (service: SmpService): string => `urn:ehealth:${SERVICES[service].document}`;

export const participantId = (country: string): string => `${PARTICIPANT_SCHEME}::${participantValue(country)}`;
export const documentId = (service: SmpService): string => `${DOCUMENT_SCHEME}::${documentValue(service)}`;

export function metadataUrl(smp: string, country: string, service: SmpService): string {
  const [participant, document] = [participantId(country), documentId(service)].map(encodeURIComponent);
  return `${smp.replace(/\/$/, '')}/${participant}/services/${document}`;
}

function participant(country: string): XmlNode {
  return el('ParticipantIdentifier', { scheme: PARTICIPANT_SCHEME }, participantValue(country));
}

export function writeServiceGroup(smp: string, country: string): XmlNode {
  const references = SMP_SERVICES.map((s) => el('ServiceMetadataReference', { href: metadataUrl(smp, country, s) }));
  return el(
    'ServiceGroup',
    { xmlns: NS.smp },
    participant(country),
    el('ServiceMetadataReferenceCollection', references),
  );
}

export interface Publication {
  readonly country: string;
  readonly service: SmpService;
  readonly url: string;
  readonly certificate: X509Certificate;
  readonly contactUrl: string;
  readonly extension?: Content;
}

/** `SignedServiceMetadata`, still to be signed. */
export function writeMetadata({ country, service, url, certificate, contactUrl, extension }: Publication): string {
  const { process = `urn:ehealth:ncp:${country.toLowerCase()}:ism`, transport } = SERVICES[service];
  const endpoint = el(
    'Endpoint',
    { transportProfile: transport },
    el('EndpointURI', url),
    el('RequireBusinessLevelSignature', 'false'),
    el('Certificate', certificate.raw.toString('base64')),
    el('ServiceDescription', `${service} of the simulated gateway of ${country}`),
    el('TechnicalContactUrl', contactUrl),
    extension && el('Extension', extension),
  );
  const information = el(
    'ServiceInformation',
    participant(country),
    el('DocumentIdentifier', { scheme: DOCUMENT_SCHEME }, documentValue(service)),
    el(
      'ProcessList',
      el(
        'Process',
        el('ProcessIdentifier', { scheme: 'ehealth-procid-qns' }, process),
        el('ServiceEndpointList', endpoint),
      ),
    ),
  );
  return serialise(el('SignedServiceMetadata', { xmlns: NS.smp }, el('ServiceMetadata', information)));
}

export interface Metadata {
  readonly url?: string;
  readonly searchMask?: SearchMask;
}

/** Undefined if the metadata is about another country or service. */
export function readMetadata(signed: XmlElement, country: string, service: SmpService): Metadata | undefined {
  const information = signed.find('smp:ServiceMetadata/ServiceInformation');
  const says = (name: string, value: string): boolean =>
    information?.value(name)?.toLowerCase() === value.toLowerCase();
  if (!says('ParticipantIdentifier', participantValue(country))) return undefined;
  if (!says('DocumentIdentifier', documentValue(service))) return undefined;
  const endpoint = information?.find('ProcessList/Process/ServiceEndpointList/Endpoint');
  const mask = endpoint?.find('Extension/ism:searchFields');
  return { url: endpoint?.value('EndpointURI'), searchMask: mask && readSearchMask(mask) };
}
