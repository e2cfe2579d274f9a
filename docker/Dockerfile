# Any Debian-based image with Node 20.19 or later and npm will do.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY src src
RUN npm run build
COPY assets assets
COPY profiles profiles
# The checkout may have been readable by its owner alone.
RUN chmod -R a+rX package.json tsconfig.json src assets profiles

FROM build AS pruned
RUN npm prune --omit=dev --ignore-scripts && rm -r src tsconfig.json

# Runs features, those that need a browser included. It writes to /reports and /tmp.
FROM build AS runner
RUN apt-get update && apt-get install -y --no-install-recommends chromium && rm -r /var/lib/apt/lists/*
COPY features features
RUN chmod -R a+rX features && mkdir -m 777 /reports
USER 1000:1000
ENV HOME=/tmp
ENTRYPOINT ["node_modules/.bin/tsx", "src/cli/main.ts"]
CMD ["test"]

FROM ${BASE} AS simulator
COPY --from=pruned /app /app
# Only these two are written to, by any uid. A new volume takes its mode from the folder that it covers.
RUN mkdir -m 777 /certs /data \
 && chmod a+x /app/dist/cli/main.js && ln -s /app/dist/cli/main.js /usr/local/bin/ncpeh-sim
VOLUME /certs /data
USER 1000:1000
WORKDIR /data
ENV NODE_ENV=production NCPEH_HOST=0.0.0.0 NCPEH_CERTS=/certs NCPEH_DATA=/data
EXPOSE 8082 8443
# Kubernetes and Docker's links may set NCPEH_PORT to a URL.
HEALTHCHECK --interval=5s --timeout=3s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${Number(process.env.NCPEH_PORT) || 8082}/health`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["ncpeh-sim"]
CMD ["serve"]
