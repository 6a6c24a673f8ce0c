#include "cliqued/server/client.h"

#include <curl/curl.h>
#include <fmt/format.h>
#include <sys/socket.h>

#include <cerrno>
#include <exception>
#include <memory>
#include <system_error>

#include "report/status/status_fields.h"
#include "report/text.h"
#include "results/json/json_reader.h"
#include "server/client/process_watch.h"
#include "server/http/http_server.h"

namespace cliqued {

struct HistoryDocument {
  History points;
};

void Fields(HistoryDocument& history, auto& field) { field("points", history.points); }

struct RefusalDocument {
  std::string error;
};

void Fields(RefusalDocument& refusal, auto& field) { field("error", refusal.error); }

namespace {

constexpr long kBadRequest = 400;
constexpr long kTimeoutSeconds = 30;
constexpr long kOk = 200;

// One request over the socket.
class Transfer {
 public:
  Transfer(std::string socket, const std::string& route) : socket_(std::move(socket)) {
    Set(CURLOPT_UNIX_SOCKET_PATH, socket_.c_str());
    Set(CURLOPT_URL, ("http://localhost" + route).c_str());
    Set(CURLOPT_PROXY, "");  // Whatever the environment says.
    Set(CURLOPT_NOSIGNAL, 1L);
    Set(CURLOPT_FAILONERROR, 1L);
    Set(CURLOPT_WRITEDATA, &received_);
    Set(
        CURLOPT_WRITEFUNCTION, +[](char* bytes, std::size_t, std::size_t size, void* received) {
          static_cast<std::string*>(received)->append(bytes, size);
          return size;
        });
  }

  std::string Get() {
    Set(CURLOPT_TIMEOUT, kTimeoutSeconds);
    Check(curl_easy_perform(curl_.get()));
    return std::move(received_);
  }

  // Waits as long as it takes. Throws InputError, with the daemon's reason, for a bad request.
  std::string Await() {
    Set(CURLOPT_FAILONERROR, 0L);
    const CURLcode result = curl_easy_perform(curl_.get());
    if (result == CURLE_OK && Info(CURLINFO_RESPONSE_CODE) == kBadRequest)
      throw InputError(ParseJson<RefusalDocument>(received_, {"error"}).error);
    Check(result);
    return std::move(received_);
  }

  std::string Post() {
    Set(CURLOPT_POSTFIELDS, "");
    return Get();
  }

  // Calls `take` with the bytes that it has not yet erased, on arrival and at least once a second,
  // until it returns false or the reply ends.
  void Stream(const std::function<bool(std::string&)>& take) {
    std::exception_ptr failure;
    std::function<bool()> go_on = [&] {
      try {
        return take(received_);
      } catch (...) {
        failure = std::current_exception();
        return false;
      }
    };
    Set(CURLOPT_NOPROGRESS, 0L);
    Set(CURLOPT_XFERINFODATA, &go_on);
    Set(
        CURLOPT_XFERINFOFUNCTION, +[](void* call, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
          return (*static_cast<std::function<bool()>*>(call))() ? 0 : 1;
        });
    const CURLcode result = curl_easy_perform(curl_.get());
    if (failure) std::rethrow_exception(failure);
    if (result == CURLE_ABORTED_BY_CALLBACK) return;
    Check(result);
    take(received_);
  }

  // The process at the other end of a finished request; 0 if it cannot be seen from here.
  pid_t Peer() const {
    curl_socket_t connection = CURL_SOCKET_BAD;
    curl_easy_getinfo(curl_.get(), CURLINFO_ACTIVESOCKET, &connection);
    ucred peer{};
    socklen_t size = sizeof peer;
    return getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 ? peer.pid : 0;
  }

 private:
  void Set(CURLoption option, auto value) { curl_easy_setopt(curl_.get(), option, value); }

  long Info(CURLINFO name) const {
    long value = 0;
    curl_easy_getinfo(curl_.get(), name, &value);
    return value;
  }

  void Check(CURLcode result) const {
    if (result == CURLE_OK && Info(CURLINFO_RESPONSE_CODE) == kOk) return;
    const std::string socket = Printable(socket_);
    const int cause = static_cast<int>(Info(CURLINFO_OS_ERRNO));
    if (result == CURLE_COULDNT_CONNECT && (cause == ENOENT || cause == ECONNREFUSED)) {
      throw Error("no daemon is listening at " + socket +
                  "; for a crawl that has ended, use `cliqued report`");
    }
    if (result == CURLE_COULDNT_CONNECT) {
      throw Error("cannot connect to " + socket + ": " + std::generic_category().message(cause));
    }
    if (result == CURLE_OK || result == CURLE_HTTP_RETURNED_ERROR) {
      throw Error(fmt::format("the daemon at {} answered with HTTP status {}", socket,
                              Info(CURLINFO_RESPONSE_CODE)));
    }
    throw Error(fmt::format("no answer from {}: {}", socket, curl_easy_strerror(result)));
  }

  std::string socket_;
  std::string received_;
  std::unique_ptr<CURL, void (*)(CURL*)> curl_{curl_easy_init(), curl_easy_cleanup};
};

// A reply that cannot be read is not the user's mistake, so it is no InputError.
auto Read(const std::string& socket, std::string_view reply, const auto& parse) {
  try {
    return parse(reply);
  } catch (const InputError& error) {
    throw Error(
        fmt::format("the reply from {} is not cliqued's: {}", Printable(socket), error.what()));
  }
}

std::string QueryOf(const Regrouping& regrouping) {
  const auto escaped = [](std::string_view text) {
    std::string bytes;
    for (const char next : text) bytes += fmt::format("%{:02X}", static_cast<unsigned char>(next));
    return bytes;
  };
  std::string query = regrouping.recode ? "recode" : "";
  for (const SizeRange& group : regrouping.size_groups.value_or(std::vector<SizeRange>()))
    query += "&size_groups=" + escaped(group.text);
  for (const auto& [category, olds] : regrouping.recode.value_or(Recoding())) {
    for (const std::string& old : olds)
      query += fmt::format("&recode.{}={}", escaped(category), escaped(old));
  }
  return query;
}

Status ParseStatus(std::string_view json) { return ParseJson<Status>(json, {"state", "rates"}); }

History ParseHistory(std::string_view json) {
  return ParseJson<HistoryDocument>(json, {"points"}).points;
}

}  // namespace

Client::Client(std::string socket) : socket_(std::move(socket)) { CheckSocketPath(socket_); }

Estimate Client::GetEstimate() const {
  return Read(socket_, Transfer(socket_, "/v1/estimate").Get(), ParseEstimate);
}

Estimate Client::GetRegrouped(const Regrouping& regrouping) const {
  return Read(socket_, Transfer(socket_, "/v1/estimate?" + QueryOf(regrouping)).Await(),
              ParseEstimate);
}

Status Client::GetStatus() const {
  return Read(socket_, Transfer(socket_, "/v1/status").Get(), ParseStatus);
}

History Client::GetHistory() const {
  return Read(socket_, Transfer(socket_, "/v1/history").Get(), ParseHistory);
}

Status Client::Pause() const {
  return Read(socket_, Transfer(socket_, "/v1/pause").Post(), ParseStatus);
}

Status Client::Resume() const {
  return Read(socket_, Transfer(socket_, "/v1/resume").Post(), ParseStatus);
}

Status Client::Stop() const {
  return Read(socket_, Transfer(socket_, "/v1/stop").Post(), ParseStatus);
}

Status Client::End() const {
  Transfer greeting(socket_, "/v1/status");
  greeting.Get();
  const ProcessWatch daemon(greeting.Peer());
  if (!daemon.valid()) {
    throw Error("cannot wait for the daemon at " + Printable(socket_) +
                ": its process cannot be seen from here");
  }
  Status status = Stop();
  try {
    Stop();  // A daemon that lingers takes a second stop.
  } catch (const Error&) {
    // Any other may be gone already.
  }
  daemon.AwaitExit();
  return status;
}

void Client::Follow(const std::function<void(Estimate)>& receive,
                    const std::function<bool()>& tick) const {
  constexpr std::string_view kData = "data: ";
  Transfer(socket_, "/v1/events").Stream([&](std::string& bytes) {
    for (std::size_t end = 0; (end = bytes.find('\n')) != std::string::npos;) {
      const std::string_view line = std::string_view(bytes).substr(0, end);
      if (line.starts_with(kData)) receive(Read(socket_, line.substr(kData.size()), ParseEstimate));
      bytes.erase(0, end + 1);
    }
    return tick();
  });
}

}  // namespace cliqued
