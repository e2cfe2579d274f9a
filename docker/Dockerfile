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

FROM build AS pruned
RUN npm prune --omit=dev --ignore-scripts && rm -r src tsconfig.json

# Runs this project's features, those that need a browser included.
FROM build AS runner
RUN apt-get update && apt-get install -y --no-install-recommends chromium && rm -r /var/lib/apt/lists/*
COPY features features
RUN mkdir /reports && chown 1000:1000 /reports
USER 1000:1000
ENV HOME=/tmp
ENTRYPOINT ["npx", "tsx", "src/cli/main.ts"]
CMD ["test"]

FROM ${BASE} AS simulator
COPY --from=pruned /app /app
# A new volume takes its owner from the folder that it covers.
RUN mkdir /certs /data && chown 1000:1000 /certs /data \
 && chmod +x /app/dist/cli/main.js && ln -s /app/dist/cli/main.js /usr/local/bin/ncpeh-sim
USER 1000:1000
WORKDIR /data
ENV NODE_ENV=production NCPEH_HOST=0.0.0.0 NCPEH_CERTS=/certs NCPEH_DATA=/data
EXPOSE 8082 8443
HEALTHCHECK --interval=5s --timeout=3s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.NCPEH_PORT || 8082}/health`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["ncpeh-sim"]
CMD ["serve"]
