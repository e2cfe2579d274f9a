import type { AddressInfo, Server, Socket } from 'node:net';
import { codeOf, InputError, messageOf } from '../base/errors.ts';

const GRACE_MS = 3000;

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'permission denied',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the host name is not known',
};

export interface Listener {
  /** Host and port at which this machine reaches the server. */
  readonly authority: string;
  /** Lets requests under way finish, for a short while. */
  close(): Promise<void>;
}

/** `option` names the setting that the user can change if the port is taken. */
export async function listen(
  server: Server & { closeIdleConnections(): void },
  host: string,
  port: number,
  option: string,
): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  } catch (error) {
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError(`cannot listen on ${host}:${port}: ${cause}; choose another with ${option} or --host`);
  }
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return {
    authority: `${reachable.includes(':') ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`,
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const deadline = setTimeout(() => {
        for (const socket of sockets) socket.destroy();
      }, GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
