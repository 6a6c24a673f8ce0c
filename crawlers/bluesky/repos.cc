#include "bluesky/repos.h"

#include <cstdint>

namespace cliqued::bluesky {
namespace {

constexpr std::uint64_t kEntriesOfPage = 1000;
constexpr std::string_view kOwnRepos = "repos";

// A host may have more accounts than the relay has met, but one that makes them up must end.
constexpr std::uint64_t MostPages(std::uint64_t stated_accounts) {
  return 100 + 20 * (stated_accounts / kEntriesOfPage);
}

// The name of a part of the frame.
struct Host {
  static Host Decode(std::string_view text) {
    const auto fields = kit::Split(text, 2);
    return {fields[0], kit::Count(fields[1])};
  }
  std::string Encode() const { return kit::Join({name, std::to_string(accounts)}); }

  std::string name;  // Empty for the relay.
  std::uint64_t accounts = 0;
};

struct Listing {
  static Listing Decode(std::string_view text) {
    const auto fields = kit::Split(text, 3);
    return {fields[0], fields[1], kit::Count(fields[2])};
  }
  std::string Encode() const { return kit::Join({step, next, std::to_string(pages)}); }

  std::string step;
  std::string next;  // The server's own cursor.
  std::uint64_t pages = 0;
};

bool AsksForHosts(const kit::Call& call) {
  return call.account().empty() && Listing::Decode(call.cursor()).step != kOwnRepos;
}

void AddHosts(kit::Call& call, const kit::Json& hosts) {
  for (const kit::Json& entry : hosts.Items()) {
    const Host host{kit::Lower(entry["hostname"].Text()), kit::Count(entry["accountCount"].Text())};
    const std::string status = entry["status"].Text();
    if (kit::IsHostName(host.name) && status != "banned" && status != "offline") {
      call.AddFramePart(host.Encode(), host.accounts / kEntriesOfPage + 2);
    }
  }
}

}  // namespace

// Hosts are reached as the relay is: by HTTPS, unless that one is a test.
int RequestRepos(kit::Call& call, const std::string& relay) {
  const Host host = Host::Decode(call.account());
  std::string url =
      host.name.empty() ? relay : relay.substr(0, relay.find("://") + 3) + host.name + "/xrpc/";
  url += AsksForHosts(call) ? "com.atproto.sync.listHosts" : "com.atproto.sync.listRepos";
  url += "?limit=" + std::to_string(kEntriesOfPage);
  const std::string next = Listing::Decode(call.cursor()).next;
  return call.Get(next.empty() ? url : url + "&cursor=" + kit::PercentEncode(next));
}

int ReadRepos(kit::Call& call, const kit::Json& reply) {
  Listing listing = Listing::Decode(call.cursor());
  const bool of_hosts = AsksForHosts(call);
  const kit::Json entries = reply[of_hosts ? "hosts" : "repos"];
  if (!call.ok()) {
    // Only a first page can show that the server lacks the route.
    const bool lacks_route = listing.pages == 0 && (call.status() < 500 || call.status() == 501);
    if (lacks_route && of_hosts && reply["error"].exists()) {
      return call.ContinueAt(Listing{std::string(kOwnRepos)}.Encode());
    }
    return call.ForStatus(lacks_route && !of_hosts ? CLIQUED_GONE : CLIQUED_RETRY,
                          reply["message"].Text());
  }
  if (!entries.is_array()) throw kit::BadReply("the reply lists neither hosts nor accounts");
  if (of_hosts) AddHosts(call, entries);
  for (const kit::Json& repo : reply["repos"].Items()) {
    const std::string did = repo["did"].Text();
    if (repo["active"].Bool() != false && did.starts_with("did:")) call.AddId(did);
  }
  const std::string next = reply["cursor"].Text();
  const Host host = Host::Decode(call.account());
  if (next.empty() || next == listing.next ||
      (++listing.pages >= MostPages(host.accounts) && !host.name.empty())) {
    return CLIQUED_DONE;
  }
  listing.next = next;
  return call.ContinueAt(listing.Encode());
}

}  // namespace cliqued::bluesky
