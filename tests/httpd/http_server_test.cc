#include "server/http/http_server.h"

#include <gtest/gtest.h>
#include <sys/stat.h>

#include <filesystem>
#include <fstream>
#include <future>
#include <list>

#include "cliqued/base/error.h"
#include "httpd/raw_client.h"

namespace cliqued {
namespace {

constexpr std::size_t kMoreThanSocketsHold = 32 << 20;

void Echo(const ServerRequest& request, const std::shared_ptr<Responder>& responder) {
  if (request.Path() == "/throw") throw Error("broken");
  if (request.Path() == "/drop") return;
  if (request.Path() == "/large") {
    return responder->Send({.body = std::string(kMoreThanSocketsHold, 'x')});
  }
  responder->Send({.body = request.method + request.target + request.body,
                   .headers = {{"Echo", request.Query("echo").value_or("")}}},
                  std::chrono::milliseconds(request.Path() == "/late" ? 20 : 0));
}

std::shared_ptr<const std::string> Bytes(std::string text) {
  return std::make_shared<const std::string>(std::move(text));
}

// A server that hands its one request's responder to the test.
struct HeldRequest {
  HeldRequest() { client.Send("GET / HTTP/1.1\r\n\r\n"); }

  std::promise<std::shared_ptr<Responder>> promise;
  std::optional<HttpServer> server{
      std::in_place, HttpServerOptions{},
      [this](auto&, auto& responder) { promise.set_value(responder); }};
  RawClient client{server->port()};
};

TEST(ServerRequest, DecodesQueriesAndFindsHeadersInAnyCase) {
  const ServerRequest request{.target = "/a%2Fb?x=1+%2B%3d&flag&bad=%4&x=2",
                              .headers = {{"hOsT", "h"}}};
  EXPECT_EQ(PercentDecode(request.Path()), "/a/b");
  EXPECT_EQ(request.Query("x"), "1 +=");
  EXPECT_EQ(request.Query("flag"), "");
  EXPECT_EQ(request.Query("bad"), "%4");
  EXPECT_EQ(request.Query("y"), std::nullopt);
  EXPECT_EQ(request.Header("Host"), "h");
}

TEST(HttpServer, AnswersPipelinedRequestsInOrder) {
  const HttpServer server({}, Echo);
  RawClient client(server.port());
  client.Send(
      "GET /late HTTP/1.1\r\n\r\nHEAD /h HTTP/1.1\r\n\r\n"
      "POST /b HTTP/1.1\r\nContent-Length: 2\r\nConnection: close\r\n\r\nhi");
  EXPECT_EQ(client.ReadReply().body, "GET/late");
  EXPECT_NE(client.ReadUntil("\r\n\r\n").find("Content-Length: 5"), std::string::npos);
  EXPECT_EQ(client.ReadReply().body, "POST/bhi");
  EXPECT_EQ(client.ReadToEnd(), "");
}

TEST(HttpServer, KeepsAHeaderValueOnItsLine) {
  const HttpServer server({}, Echo);
  const auto reply = RawClient(server.port()).Ask("GET /?echo=a%0D%0Ab:c");
  EXPECT_NE(reply.head.find("Echo: ab:c\r\n"), std::string::npos);
}

TEST(HttpServer, RefusesWhatIsMalformedOrTooLarge) {
  const HttpServer server({.max_request_bytes = 1000}, Echo);
  const auto status = [&](const std::string& bytes) {
    RawClient client(server.port());
    client.Send(bytes);
    return client.ReadReply().status;
  };
  const std::string chunked = "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n";
  EXPECT_EQ(status("\x01 nonsense\r\n\r\n"), 400);
  EXPECT_EQ(status("GET / HTTP/1.1\r\nX: " + std::string(2000, 'x')), 431);
  EXPECT_EQ(status("POST / HTTP/1.1\r\nContent-Length: 1001\r\n\r\nabc"), 413);
  EXPECT_EQ(status(chunked + "fffff\r\nabc"), 413);
  EXPECT_EQ(status(chunked + std::string(20000, '0')), 413);
  EXPECT_EQ(status("GET /throw HTTP/1.1\r\n\r\n"), 500);
  EXPECT_EQ(status("GET /drop HTTP/1.1\r\n\r\n"), 0);
  EXPECT_EQ(status("GET / HTTP/1.1\r\n\r\n"), 200);
}

TEST(HttpServer, StuckClientsDelayNobodyEvenPastTheLimit) {
  const HttpServer server({.max_clients = 4, .timeout = std::chrono::hours(1)}, Echo);
  std::list<RawClient> stuck;
  for (int i = 0; i < 8; ++i) {
    stuck.emplace_back(server.port()).Send(i % 4 == 3 ? "GET /large HTTP/1.1\r\n\r\n" : "GET /ha");
  }
  EXPECT_EQ(RawClient(server.port()).Ask("GET /a").body, "GET/a");
  EXPECT_EQ(stuck.front().ReadToEnd(), "");
}

TEST(HttpServer, RefusesAClientWhenAllOthersAreBeingServed) {
  std::promise<std::shared_ptr<Responder>> held;
  const HttpServer server({.max_clients = 1},
                          [&](auto&, auto& responder) { held.set_value(responder); });
  RawClient first(server.port());
  first.Send("GET / HTTP/1.1\r\n\r\n");
  const auto responder = held.get_future().get();
  EXPECT_EQ(RawClient(server.port()).Ask("GET /").status, 503);
  responder->Send({.body = "at last"});
  EXPECT_EQ(first.ReadReply().body, "at last");
}

TEST(HttpServer, HangsUpOnAClientThatNeverFinishes) {
  const HttpServer server({.timeout = std::chrono::milliseconds(1)}, Echo);
  RawClient client(server.port());
  client.Send("GET /ha");
  EXPECT_EQ(client.ReadToEnd(), "");
}

TEST(HttpServer, AClientThatIsBehindSkipsReplaceableBytes) {
  HeldRequest held;
  const auto responder = held.promise.get_future().get();
  responder->Write(Bytes(std::string(kMoreThanSocketsHold, 'x')));
  for (const char* event : {"1", "2", "3"}) responder->Write(Bytes(event), true);
  responder->Write(Bytes("4"), true);
  responder->Send({});  // Ends a stream.
  EXPECT_EQ(held.client.ReadToEnd().substr(kMoreThanSocketsHold), "4");
}

TEST(HttpServer, AResponderMayOutliveItsServer) {
  HeldRequest held;
  const auto responder = held.promise.get_future().get();
  responder->Write(Bytes("last words"));
  held.server.reset();
  EXPECT_FALSE(responder->connected());
  responder->Write(Bytes("too late"));
  EXPECT_EQ(held.client.ReadToEnd(), "last words");
}

TEST(HttpServer, RefusesAPortInUse) {
  const HttpServer server({}, Echo);
  EXPECT_THROW(HttpServer({.port = server.port()}, Echo), Error);
}

class SocketFile : public testing::Test {
 protected:
  ~SocketFile() override { std::filesystem::remove(path_); }

  const std::string path_ = "/tmp/cliqued-httpd-" + std::to_string(getpid());
};

TEST_F(SocketFile, IsForOwnerAndGroupAndIsRemovedAtTheEnd) {
  using std::filesystem::perms;
  {
    const HttpServer server({.socket_path = path_}, Echo);
    EXPECT_EQ(std::filesystem::status(path_).permissions(), static_cast<perms>(0660));
  }
  EXPECT_FALSE(std::filesystem::exists(path_));
}

TEST_F(SocketFile, AStaleOneIsReplacedAndALiveOneIsNot) {
  ASSERT_EQ(mknod(path_.c_str(), S_IFSOCK | 0600, 0), 0);
  const HttpServer server({.socket_path = path_}, Echo);
  EXPECT_THROW(HttpServer({.socket_path = path_}, Echo), Error);
  EXPECT_EQ(RawClient(path_).Ask("GET /a").body, "GET/a");
}

TEST_F(SocketFile, AnotherKindOfFileIsLeftAlone) {
  std::ofstream(path_) << "precious";
  EXPECT_THROW(HttpServer({.socket_path = path_}, Echo), InputError);
  EXPECT_EQ(std::filesystem::file_size(path_), 8);
}

TEST_F(SocketFile, TheLongestPathWorksAndALongerOneIsRefused) {
  const std::string longest = path_ + std::string(107 - path_.size(), 'x');
  const HttpServer server({.socket_path = longest}, Echo);
  EXPECT_EQ(RawClient(longest).Ask("GET /").status, 200);
  EXPECT_THROW(HttpServer({.socket_path = longest + "x"}, Echo), InputError);
}

}  // namespace
}  // namespace cliqued
