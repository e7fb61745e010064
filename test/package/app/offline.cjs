// Preloaded into Next.js, which would otherwise ask the npm registry about upgrades.
const { fetch } = globalThis;

globalThis.fetch = async (resource, options) => {
  const { protocol, hostname } = new URL(resource.url ?? resource);
  if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname))
    throw new TypeError(`the trials do not fetch from ${hostname}`);
  return fetch(resource, options);
};
