// Usage: node bluesky_servers.mjs FOLDER PDS_PORT APPVIEW_PORT CONTROL_PORT BYPASS_KEY
//
// Runs Bluesky's own servers from the packages installed in FOLDER. A request to CONTROL_PORT is
// answered, with the PDS administrator's credentials, once the AppView has caught up.

import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

const [folder, pdsPort, appViewPort, controlPort, rateLimitBypassKey] = process.argv.slice(2)
const devEnv = createRequire(`${folder}/`).resolve('@atproto/dev-env')
const { TestNetwork } = await import(pathToFileURL(devEnv))

const network = await TestNetwork.create({
  dbPostgresSchema: 'cliqued',
  bsky: { port: Number(appViewPort) },
  pds: { port: Number(pdsPort), rateLimitsEnabled: true, rateLimitBypassKey },
})

createServer(async (request, reply) => {
  await network.processAll(120_000)
  reply.end(JSON.stringify(network.pds.adminAuth()))
}).listen(Number(controlPort), '127.0.0.1')
