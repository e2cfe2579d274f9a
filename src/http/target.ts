import type { RequestListener } from 'node:http';

/**
 * Path and query of a request target, as `fetch` would send them: without scheme and host (RFC 9112, 3.2.2), with
 * backslashes as slashes, and with dot segments resolved, percent-encoded ones too (WHATWG URL, "path state").
 */
function normalisedTarget(target: string): string {
  const relative = target.replace(/^[a-z][a-z\d+.-]*:\/\/[^/\\?#]*/i, '').replace(/^[/\\]?/, '/');
  // Appended and not resolved, so that `//name` stays a path.
  const { pathname, search } = new URL(`http://localhost${relative}`);
  return pathname + search;
}

/** Guards, routes and whoever a request is passed on to must all see the same path. */
export function withNormalisedTarget(listener: RequestListener): RequestListener {
  return (request, response) => {
    request.url = normalisedTarget(request.url ?? '/');
    listener(request, response);
  };
}
