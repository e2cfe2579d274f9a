export { Client } from './client/client.ts';
export type { Triggered } from './client/trigger.ts';
export type { Call } from './gateway/initiating/call.ts';
export { ApiError } from './http/control-port.ts';
export { referenceTo } from './ihe/xca/retrieve.ts';
export { DOCUMENT_CLASS, FORMAT } from './ihe/xds/codes.ts';
export { prescriptionDocumentId } from './national/de/prescriptions/document-ids.ts';
export type { SimulatorOptions } from './simulator/settings.ts';
export { type Simulator, startSimulator } from './simulator/simulator.ts';
