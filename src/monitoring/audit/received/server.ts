import { createServer, type Server, type TLSSocket } from 'node:tls';
import { SECOND } from '../../../base/clock.ts';
import { type Credential, countryOf, distinguishedName } from '../../../pki/certificate.ts';
import { allowPartialTrustChain, mutualTlsServerOptions } from '../../../pki/tls-context.ts';
import { handshakeProblem } from '../../../pki/tls-failure.ts';
import type { TrustStore } from '../../../pki/trust.ts';
import { FrameReader, type SyslogFrame } from './frames.ts';

const MAX_CONNECTIONS = 200;
/** For a handshake, and for silence within a frame. Between frames a sender may be silent for ever. */
const PATIENCE_MS = 30 * SECOND;

/** Who sent an audit message: the subject and country of its TLS certificate, and its address. */
export interface AuditSender {
  readonly subject?: string;
  readonly country?: string;
  readonly address?: string;
}

/** Must not throw. */
type FrameListener = (frame: SyslogFrame, sender: AuditSender) => void;

/** Takes syslog over TLS from senders with a trusted certificate, as node authentication (ITI-19) demands. */
export function createSyslogServer(
  credential: Credential,
  trust: TrustStore,
  onFrame: FrameListener,
): Server & { closeIdleConnections(): void } {
  const readers = new Map<TLSSocket, FrameReader>();
  const refuse = (problem: string, address?: string): void => onFrame({ bytes: Buffer.alloc(0), problem }, { address });
  const server = createServer({
    ...mutualTlsServerOptions(trust, credential),
    handshakeTimeout: PATIENCE_MS,
  });
  allowPartialTrustChain(server);
  server.maxConnections = MAX_CONNECTIONS;
  server.on('drop', (from) =>
    refuse(`there are ${MAX_CONNECTIONS} connections already, the limit`, from?.remoteAddress),
  );
  server.on('tlsClientError', (error, socket) => {
    const problem = handshakeProblem(error, socket);
    if (problem !== undefined) refuse(problem, socket.remoteAddress);
    socket.destroy();
  });
  server.on('secureConnection', (socket) => {
    readers.set(socket, follow(socket, onFrame));
    socket.once('close', () => readers.delete(socket));
  });
  return Object.assign(server, {
    closeIdleConnections(): void {
      for (const [socket, reader] of readers) if (!reader.isInFrame) socket.destroySoon();
    },
  });
}

function follow(socket: TLSSocket, onFrame: FrameListener): FrameReader {
  const reader = new FrameReader();
  const certificate = socket.getPeerX509Certificate();
  const sender = {
    subject: certificate && distinguishedName(certificate.subject),
    country: certificate && countryOf(certificate),
    address: socket.remoteAddress,
  };
  const giveUp = (how: string): void => {
    const rest = reader.rest(how);
    if (rest) onFrame(rest, sender);
    socket.destroy();
  };
  socket
    .on('data', (chunk: Buffer) => {
      for (const frame of reader.read(chunk)) onFrame(frame, sender);
      if (reader.isLost) socket.destroy();
      else socket.setTimeout(reader.isInFrame ? PATIENCE_MS : 0);
    })
    .on('timeout', () => giveUp(`the sender fell silent for ${PATIENCE_MS / SECOND} s`))
    .on('error', () => giveUp('the connection broke'))
    .once('close', () => giveUp('the connection ended'));
  return reader;
}
