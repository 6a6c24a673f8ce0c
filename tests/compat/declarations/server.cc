// Uses every declaration that release 0.1.0 gave with cliqued::server. No line may change.

#include <cliqued/server/client.h>
#include <cliqued/server/progress.h>
#include <cliqued/server/server.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // server/client.h
  Copies<Client>();
  Constructor<Client, std::string>();
  Method<Client, Estimate() const>(&Client::GetEstimate);
  Method<Client, Status() const>(&Client::GetStatus);
  Method<Client, History() const>(&Client::GetHistory);
  Method<Client, Status() const>(&Client::Pause);
  Method<Client, Status() const>(&Client::Resume);
  Method<Client, Status() const>(&Client::Stop);
  Method<Client, Status() const>(&Client::End);
  Method<Client, void(const std::function<void(Estimate)>&, const std::function<bool()>&) const>(
      &Client::Follow);
  Function<std::string(const Status&, Format)>(&Render);
  Function<void(const Client&, Format, const std::function<bool()>&)>(&Watch);

  // server/progress.h
  Constructor<ProgressDisplay, const CrawlControl&, std::function<void(const std::string&)>>();
  Function<std::string(const Status&, const Estimate&)>(&StatusLine);

  // server/server.h
  Fields<ServerOptions, std::string, std::string>(&ServerOptions::socket, &ServerOptions::listen);
  Constructor<Server, const ServerOptions&, CrawlControl&>();
  Method<Server, std::string() const>(&Server::dashboard_url);
  Function<void(const ServerOptions&)>(&Validate);
}

}  // namespace
}  // namespace cliqued::released
