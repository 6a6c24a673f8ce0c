// Usage: node github_server.mjs FOLDER PORT NETWORK
//
// A mock of GitHub. Its queries are validated and run by GraphQL's reference implementation, on the
// schema that GitHub publishes, from the packages installed in FOLDER. NETWORK is a JSON file of
// {"follows": {ID: [ID]}, "organizations": [ID]}.

import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'

const [folder, port, networkFile] = process.argv.slice(2)
const { buildClientSchema, graphql } = createRequire(`${folder}/`)('graphql')
const read = (path) => JSON.parse(readFileSync(path))
const schema = buildClientSchema(read(`${folder}/node_modules/@octokit/graphql-schema/schema.json`))
const { follows, organizations } = read(networkFile)
const ids = [...Object.keys(follows).map(Number), ...organizations].sort((a, b) => a - b)
const CREATED = '2020-01-02T03:04:05Z'
const counts = { rest: 0, graphql: 0, invalid: 0 }

function nodeIdOf(id) {
  const bytes = Buffer.from([0x92, 0, 0xce, 0, 0, 0, 0])
  bytes.writeUInt32BE(id, 3)
  return `${id in follows ? 'U' : 'O'}_${bytes.toString('base64url')}`
}

function graphQlUser(id) {
  const following = ({ first, after }) => {
    if (!(first >= 1 && first <= 100)) throw new Error('first must be from 1 to 100')
    const end = Number(after ?? 0) + first
    return {
      totalCount: follows[id].length,
      pageInfo: { hasNextPage: end < follows[id].length, endCursor: String(end) },
      nodes: () => follows[id].slice(end - first, end).map(graphQlUser),
    }
  }
  return { __typename: 'User', id: nodeIdOf(id), databaseId: id, createdAt: CREATED, following }
}

function node({ id: nodeId }) {
  const id = Buffer.from(nodeId.slice(2), 'base64url').readUInt32BE(3)
  if (!(id in follows) || nodeId !== nodeIdOf(id)) throw new Error('NOT_FOUND')
  return graphQlUser(id)
}

async function answerGraphQl(body) {
  const source = JSON.parse(body).query
  const { data, errors } = await graphql({ schema, source, rootValue: { node } })
  if (errors?.some((error) => error.message !== 'NOT_FOUND')) ++counts.invalid
  return [200, { data, errors: errors?.map(({ message, path }) => ({ type: message, path })) }]
}

function answerRest({ pathname, searchParams }) {
  const show = (id) => ({
    id,
    login: `u${id}`,
    node_id: nodeIdOf(id),
    type: id in follows ? 'User' : 'Organization',
  })
  if (pathname === '/users') {
    const since = Number(searchParams.get('since'))
    return [200, ids.filter((id) => id > since).slice(0, 100).map(show)]
  }
  const id = Number(pathname.match(/\d+/))
  if (!ids.includes(id)) return [404, { message: 'Not Found' }]
  if (!pathname.endsWith('/following')) return [200, { ...show(id), created_at: CREATED }]
  const page = Number(searchParams.get('page') ?? 1)
  const listed = follows[id] ?? []
  const next = { link: `<${pathname}?page=${page + 1}>; rel="next"` }
  return [200, listed.slice(100 * page - 100, 100 * page).map(show), 100 * page < listed.length ? next : {}]
}

createServer(async (request, reply) => {
  const url = new URL(request.url, 'http://127.0.0.1')
  if (url.pathname === '/counts') return reply.end(JSON.stringify(counts))
  let body = ''
  for await (const chunk of request) body += chunk
  const route = url.pathname === '/graphql' ? 'graphql' : 'rest'
  ++counts[route]
  const [status, json, headers] = route === 'graphql' ? await answerGraphQl(body) : answerRest(url)
  reply.writeHead(status, headers).end(JSON.stringify(json))
}).listen(Number(port), '127.0.0.1')
