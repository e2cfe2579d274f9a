export type { Call } from './country-b/call.ts';
export { ApiError } from './http/control-port.ts';
export { referenceTo } from './ihe/xca/retrieve.ts';
export { DOCUMENT_CLASS, FORMAT } from './ihe/xds/codes.ts';
export type { SimulatorOptions } from './simulator/settings.ts';
export { type Simulator, startSimulator } from './simulator/simulator.ts';
export { Client } from './testkit/client.ts';
export { prescriptionDocumentId } from './testkit/prescriptions.ts';
export type { Triggered } from './testkit/trigger.ts';
