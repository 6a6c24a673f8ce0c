#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kSourceKeys = {
    {.name = "source.plugin",
     .type = KeyType::kPath,
     .help = "Where lists come from: a graph file, a network, or a plugin's shared object.",
     .choices = {"file", "http", "bluesky", "mastodon", "github"},
     .scope = Scope::kSource},
    {.name = "source.path",
     .type = KeyType::kPath,
     .help = "The graph that the file source reads.",
     .scope = Scope::kSource},
    {.name = "source.url",
     .type = KeyType::kText,
     .help = "For http, a URL that contains {id}. For the other networks, the server's base URL.",
     .scope = Scope::kSource},
    {.name = "source.attributes",
     .type = KeyType::kPath,
     .help = "A table that gives ids their categories.",
     .scope = Scope::kSums},
    {.name = "source.attribute",
     .type = KeyType::kList,
     .help = "The column of that table that holds the category. Without a table, one of the "
             "attributes that the network offers. A list asks for several, which by_attribute "
             "describes.",
     .scope = Scope::kSums},
    {.name = "source.names_file",
     .type = KeyType::kPath,
     .help = "A CSV file to which the id and first name of each account fetched are added, for "
             "impute. By default no name is kept."},
    {.name = "source.exclude",
     .type = KeyType::kPath,
     .help = "A file of ids, one on each line, that are never asked for, stored or counted. Those "
             "that a store already holds are erased from it for good, as by forget.",
     .scope = Scope::kSums},
    {.name = "source.contact",
     .type = KeyType::kText,
     .help = "Your e-mail address or web page, sent in the User-Agent so that a server's operators "
             "can reach you."},
    {.name = "source.token_file",
     .type = KeyType::kPath,
     .help = "A file that holds the API token, or Bluesky's app password. By default the systemd "
             "credential named token, if there is one."},
    {.name = "source.requests_per_second",
     .type = KeyType::kNumber,
     .help = "A limit on the requests to each host, kept as well as the server's; 0 for none. By "
             "default 10 for bluesky and github, 1 for mastodon, and otherwise 0.",
     .max = 1e6},
    {.name = "source.connections",
     .type = KeyType::kInteger,
     .help = "How many requests may be in flight. By default 8 for bluesky, 4 for mastodon, 1 for "
             "github, and otherwise 16.",
     .min = 1,
     .max = 1024},
    {.name = "source.max_neighbors",
     .type = KeyType::kInteger,
     .help = "Leaves out accounts whose list is longer than this; 0 for no cap. By default 5000 "
             "for bluesky, mastodon and github, and otherwise 0.",
     .scope = Scope::kSource},
    {.name = "source.timeout",
     .type = KeyType::kDuration,
     .help = "How long one request may take.",
     .default_value = "30s",
     .min = 0.001,
     .max = 86400},
    {.name = "source.retry_delay",
     .type = KeyType::kDuration,
     .help = "The wait after a first failure. Later waits double, up to 3,000 times this. By "
             "default 1s for bluesky, mastodon and github, and otherwise 0.1s.",
     .min = 0.001,
     .max = 60},
    {.name = "source.max_tries",
     .type = KeyType::kInteger,
     .help = "An account whose list fails this many times in a row, while others work, is left out "
             "and reported.",
     .default_value = "10",
     .min = 1,
     .max = 1000},
    {.name = "source.max_reply_bytes",
     .type = KeyType::kInteger,
     .help = "The largest reply accepted, after decompression.",
     .default_value = "67108864",
     .min = 1,
     .max = 4e9},
    {.name = "source.allow_private_addresses",
     .type = KeyType::kBool,
     .help = "Whether a link, a redirect or a remote account may lead to a private or loopback "
             "address. The host of source.url always may.",
     .default_value = "false"},
    {.name = "source.allowed_servers",
     .type = KeyType::kList,
     .help = "The only servers that may be asked besides that of source.url. The accounts of any "
             "other are hidden. By default any server is asked whose robots.txt allows it."},
    {.name = "source.http.neighbors",
     .type = KeyType::kText,
     .help = "A JSON pointer to the array of neighbours in a reply. A reply that is itself the "
             "array needs none.",
     .default_value = "/friends",
     .scope = Scope::kSource},
    {.name = "source.http.id",
     .type = KeyType::kText,
     .help = "A JSON pointer to the id within an element that is an object.",
     .default_value = "/id",
     .scope = Scope::kSource},
    {.name = "source.http.next",
     .type = KeyType::kText,
     .help = "A JSON pointer to the cursor or URL of the next page. A Link header needs none.",
     .default_value = "/next",
     .scope = Scope::kSource},
    {.name = "source.http.cursor_parameter",
     .type = KeyType::kText,
     .help = "The query parameter that carries the cursor.",
     .default_value = "cursor",
     .scope = Scope::kSource},
    {.name = "source.http.attribute",
     .type = KeyType::kText,
     .help = "A JSON pointer to the category of the account that was asked for.",
     .default_value = "/attribute",
     .scope = Scope::kSource},
    {.name = "source.http.attributes.*",
     .type = KeyType::kText,
     .help =
         "A JSON pointer to one more attribute to keep, under this name. The members of a reply's "
         "object \"attributes\" are kept without one."},
    {.name = "source.http.count",
     .type = KeyType::kText,
     .help = "A JSON pointer to the length of the whole list, so that one over twice "
             "source.max_neighbors costs a single request.",
     .scope = Scope::kSource},
    {.name = "source.http.name",
     .type = KeyType::kText,
     .help = "A JSON pointer to the account's display name, for source.names_file.",
     .default_value = "/name"},
    {.name = "source.http.token_header",
     .type = KeyType::kText,
     .help = "A header that carries the bare token, such as X-API-Key. By default it is sent as "
             "Authorization: Bearer."},
    {.name = "source.http.headers.*",
     .type = KeyType::kText,
     .help = "One more header for each request. Like the token, it goes only to the host of "
             "source.url, "
             "and is neither stored nor shown."},
    {.name = "source.bluesky.relay",
     .type = KeyType::kText,
     .help =
         "The relay that names the servers whose accounts are the frame. By default Bluesky's own, "
         "or source.url if that is not one of Bluesky's."},
    {.name = "source.bluesky.identifier",
     .type = KeyType::kText,
     .help = "The handle or e-mail address to sign in with. By default the crawl does not sign in.",
     .scope = Scope::kSource},
    {.name = "source.mastodon.scope",
     .type = KeyType::kText,
     .help = "local keeps to the accounts of one server; federated follows accounts to their home "
             "servers.",
     .default_value = "local",
     .choices = {"local", "federated"},
     .scope = Scope::kSource},
    {.name = "source.options.*",
     .type = KeyType::kText,
     .help = "Settings for a plugin of your own.",
     .scope = Scope::kSource},
};

}  // namespace
}  // namespace cliqued
