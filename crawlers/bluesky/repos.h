#pragma once

#include <string>

#include "kit/kit.h"

// Lists Bluesky's accounts. A relay's own list lacks those that have long been idle, so the relay
// is only asked for its hosts, and each host for its accounts. A server that knows no hosts is
// asked for its own accounts.

namespace cliqued::bluesky {

// `relay` is a URL that ends in "/xrpc/". These return the verdict.
int RequestRepos(kit::Call& call, const std::string& relay);
// `reply` holds nothing if it was not JSON.
int ReadRepos(kit::Call& call, const kit::Json& reply);

}  // namespace cliqued::bluesky
