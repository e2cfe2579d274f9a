import type { IncomingHttpHeaders } from 'node:http';

/** Where a request is made on someone's behalf, by a page or by country B: the origin that they asked. */
export const CALLER_ORIGIN_HEADER = 'X-NCPeH-Origin';

/** The headers in which a proxy tells how it was addressed. */
export const FORWARDING_HEADER = /^(x-)?forwarded(-|$)/i;

type HeaderReader = (name: string) => IncomingHttpHeaders[string];

/** The origin as the sender of a request spelt it, also through a proxy that says so (RFC 7239, or `X-Forwarded-*`). */
export function addressedOrigin(get: HeaderReader, protocol: 'http' | 'https' = 'http'): URL {
  // Each further proxy appends to a header.
  const first = (name: string): string | undefined =>
    String(get(name) ?? '')
      .split(',')[0]
      ?.trim() || undefined;
  const forwarded = (name: string): string | undefined =>
    new RegExp(`(?:^|;)\\s*${name}="?([^";]+)`, 'i').exec(first('Forwarded') ?? '')?.[1] ??
    first(`X-Forwarded-${name}`);
  const scheme = forwarded('proto')?.toLowerCase() === 'https' ? 'https' : protocol;
  const [host, port] = [forwarded('host') ?? first('Host'), first('X-Forwarded-Port')];
  // A proxy knows only the port that it listens on, which may be mapped too, so the one in the host counts first.
  const authority = port && !/:\d+$/.test(host ?? '') ? `${host}:${port}` : host;
  return webOrigin(`${scheme}://${authority ?? ''}`) ?? new URL(`${scheme}://localhost`);
}

/** The origin under which the person or program at the far end knows this simulator. */
export function callerOrigin(get: HeaderReader): URL {
  return webOrigin(String(get(CALLER_ORIGIN_HEADER) ?? '')) ?? addressedOrigin(get);
}

function webOrigin(text: string): URL | undefined {
  return /^https?:/.test(text) && URL.canParse(text) ? new URL(new URL(text).origin) : undefined;
}
