import type { Server as HttpsServer } from 'node:https';
import { Server } from 'node:net';

/** Holds a port, and makes the HTTPS server behind it when the first client comes. Keys and TLS contexts are dear. */
export class LazyEndpoint extends Server {
  #opening: Promise<HttpsServer> | undefined;
  #inner: HttpsServer | undefined;

  constructor(
    private readonly make: () => Promise<HttpsServer>,
    onFailure: (error: unknown) => void,
  ) {
    super({ pauseOnConnect: true, noDelay: true });
    this.on('connection', (socket) => {
      // Until the HTTPS server has the socket, nobody else hears of a reset.
      socket.on('error', () => socket.destroy());
      this.open().then(
        (inner) => socket.destroyed || inner.emit('connection', socket),
        (error: unknown) => {
          socket.destroy();
          onFailure(error);
        },
      );
    });
    this.on('close', () => this.#inner?.close());
  }

  open(): Promise<HttpsServer> {
    this.#opening ??= this.make().then(
      (inner) => {
        this.#inner = inner;
        // On this event Node begins to watch for stalled requests and idle connections.
        inner.emit('listening');
        return inner;
      },
      (error: unknown) => {
        this.#opening = undefined;
        throw error;
      },
    );
    return this.#opening;
  }

  closeIdleConnections(): void {
    this.#inner?.closeIdleConnections();
  }
}
