import type { Transaction } from './transaction.ts';
import { type QueryRequest, readQueryRequest, writeQueryRequest } from './xca/query-request.ts';
import { type QueryResponse, readQueryResponse, writeQueryResponse } from './xca/query-response.ts';
import * as retrieve from './xca/retrieve.ts';
import { type DiscoveryRequest, readDiscoveryRequest, writeDiscoveryRequest } from './xcpd/request.ts';
import { type DiscoveryResponse, readDiscoveryResponse, writeDiscoveryResponse } from './xcpd/response.ts';
import { readSubmission, type Submission, writeSubmission } from './xdr/submission.ts';
import { type RegistryResult, readResult, registryVerdict, writeRegistryResponse } from './xds/result.ts';

const XDS = 'urn:ihe:iti:2007:';

export const ITI_55: Transaction<DiscoveryRequest, DiscoveryResponse> = {
  name: 'ITI-55',
  title: 'Cross Gateway Patient Discovery',
  endpoint: 'XCPD',
  operation: 'RespondingGateway_PRPA_IN201305UV02',
  needsTrc: false,
  request: {
    action: 'urn:hl7-org:v3:PRPA_IN201305UV02:CrossGatewayPatientDiscovery',
    element: 'hl7:PRPA_IN201305UV02',
    mtom: false,
    read: readDiscoveryRequest,
    write: writeDiscoveryRequest,
  },
  response: {
    action: 'urn:hl7-org:v3:PRPA_IN201306UV02:CrossGatewayPatientDiscovery',
    element: 'hl7:PRPA_IN201306UV02',
    mtom: false,
    read: readDiscoveryResponse,
    write: writeDiscoveryResponse,
  },
  // OpenNCP writes the query code AE even for a match, so only the patient tells success.
  verdict: ({ patients, errors }) => ({ outcome: patients.length > 0 ? 'success' : 'refused', errors }),
  documentIds: () => [],
};

export const ITI_38: Transaction<QueryRequest, QueryResponse> = {
  name: 'ITI-38',
  title: 'Cross Gateway Query',
  endpoint: 'XCA',
  operation: 'RespondingGateway_CrossGatewayQuery',
  needsTrc: true,
  request: {
    action: `${XDS}CrossGatewayQuery`,
    element: 'query:AdhocQueryRequest',
    mtom: false,
    read: readQueryRequest,
    write: writeQueryRequest,
  },
  response: {
    action: `${XDS}CrossGatewayQueryResponse`,
    element: 'query:AdhocQueryResponse',
    mtom: false,
    read: readQueryResponse,
    write: writeQueryResponse,
  },
  verdict: (response) => registryVerdict(response, response.entries.length),
  documentIds: () => [],
};

export const ITI_39: Transaction<retrieve.RetrieveRequest, retrieve.RetrieveResponse> = {
  name: 'ITI-39',
  title: 'Cross Gateway Retrieve',
  endpoint: 'XCA',
  operation: 'RespondingGateway_CrossGatewayRetrieve',
  needsTrc: true,
  request: {
    action: `${XDS}CrossGatewayRetrieve`,
    element: 'xds:RetrieveDocumentSetRequest',
    mtom: true,
    read: retrieve.readRetrieveRequest,
    write: retrieve.writeRetrieveRequest,
  },
  response: {
    action: `${XDS}CrossGatewayRetrieveResponse`,
    element: 'xds:RetrieveDocumentSetResponse',
    mtom: true,
    read: retrieve.readRetrieveResponse,
    write: retrieve.writeRetrieveResponse,
  },
  verdict: (response) => registryVerdict(response, response.documents.length),
  documentIds: ({ documents }) => documents.map(({ documentUniqueId }) => documentUniqueId),
};

export const ITI_41: Transaction<Submission, RegistryResult> = {
  name: 'ITI-41',
  title: 'Provide and Register Document Set-b',
  endpoint: 'XDR',
  operation: 'DocumentRecipient_ProvideAndRegisterDocumentSet-b',
  needsTrc: true,
  request: {
    action: `${XDS}ProvideAndRegisterDocumentSet-b`,
    element: 'xds:ProvideAndRegisterDocumentSetRequest',
    mtom: true,
    read: readSubmission,
    write: writeSubmission,
  },
  response: {
    action: `${XDS}ProvideAndRegisterDocumentSet-bResponse`,
    element: 'rs:RegistryResponse',
    mtom: true,
    read: readResult,
    write: writeRegistryResponse,
  },
  verdict: (result) => registryVerdict(result),
  documentIds: ({ documents }) => documents.map(({ entry }) => entry.uniqueId),
};

export const TRANSACTIONS: readonly Transaction<unknown, unknown>[] = [ITI_55, ITI_38, ITI_39, ITI_41];
