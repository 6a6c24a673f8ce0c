// The parts that need no connection: addresses, links, names and rate limits.

#include <arpa/inet.h>
#include <gtest/gtest.h>

#include <cmath>
#include <ctime>
#include <map>

#include "base/random.h"
#include "fetch/names_file.h"
#include "fetch/rate_limiter.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

using Headers = decltype(Reply::headers);

bool IsPublic(const char* text) {
  sockaddr_in ipv4{.sin_family = AF_INET};
  if (inet_pton(AF_INET, text, &ipv4.sin_addr) == 1) {
    return IsPublicAddress(reinterpret_cast<sockaddr&>(ipv4));
  }
  sockaddr_in6 ipv6{.sin6_family = AF_INET6};
  EXPECT_EQ(inet_pton(AF_INET6, text, &ipv6.sin6_addr), 1) << text;
  return IsPublicAddress(reinterpret_cast<sockaddr&>(ipv6));
}

TEST(Addresses, AreClassifiedUpToTheEdgesOfEachBlock) {
  for (const char* text : {"0.0.0.0",
                           "10.255.255.255",
                           "100.64.0.0",
                           "127.8.9.1",
                           "169.254.0.1",
                           "172.16.0.0",
                           "172.31.255.255",
                           "192.168.0.1",
                           "198.19.0.1",
                           "224.0.0.1",
                           "255.255.255.255",
                           "::",
                           "::1",
                           "fe80::1",
                           "fd00::1",
                           "ff02::1",
                           "::ffff:127.0.0.1",
                           "64:ff9b::10.0.0.1",
                           "2002:c0a8:1::",
                           "2001::1",
                           "2001:db8::1"}) {
    EXPECT_FALSE(IsPublic(text)) << text;
  }
  for (const char* text :
       {"9.255.255.255", "11.0.0.0", "100.128.0.0", "172.15.255.255", "172.32.0.0",
        "223.255.255.255", "2a00::1", "::ffff:11.0.0.0", "2002:b00:1::"}) {
    EXPECT_TRUE(IsPublic(text)) << text;
  }
}

TEST(Urls, HaveOneOriginHoweverSpelt) {
  EXPECT_EQ(OriginOf("HTTPS://One.Example/a?b"), "https://one.example:443");
  EXPECT_EQ(OriginOf("http://[::1]:81"), "http://[::1]:81");
  EXPECT_EQ(OriginOf("https://one.example#@two.example/"), "https://one.example:443");
  for (const char* url : {"", "one.example", "file:///a", "https://one.example@two.example/"}) {
    EXPECT_EQ(OriginOf(url), std::nullopt) << url;
  }
  EXPECT_TRUE(IsLoopbackOrigin("http://127.0.0.2:80"));
  EXPECT_FALSE(IsLoopbackOrigin("http://127.example:80"));
}

TEST(Links, GiveOnlyTheNextPage) {
  for (const auto& [field, next] : std::map<std::string, std::string>{
           {R"(<a>; rel="prev", <b?x=1,2>; rel="next")", "b?x=1,2"},
           {R"(<a>;title="x, <y>; rel=next";rel=prev,<b> ; REL = Next)", "b"},
           {R"(<a>; rel="last next")", "a"},
           {R"(<a>; rel="prev")", ""},
           {R"(<a>; rel="next-archive")", ""},
           {R"(<a; rel=")", ""}}) {
    const Reply reply{.headers = {{"link", field}}};
    EXPECT_EQ(NextLink(reply), next) << field;
  }
}

TEST(Names, AreCutToTheFirst) {
  for (const auto& [shown, first] :
       std::map<std::string, std::string>{{"Ada Lovelace", "Ada"},
                                          {"🌻 Jean-Luc🌻", "Jean-Luc"},
                                          {"=Łucja,\"x", "Łucja"},
                                          {"太郎　山田", "太郎"},
                                          {"42 ✨", ""}}) {
    EXPECT_EQ(FirstName(shown), first);
  }
}

constexpr double kNoon = 1'893'499'200;  // 2030-01-01T12:00:00Z

Clock::time_point At(double seconds) { return Clock::time_point(Seconds(1000 + seconds)); }
double SecondsAt(Clock::time_point time) {
  return std::chrono::duration<double>(time - At(0)).count();
}

// The wait after one reply at noon by the server's clock. Ours is `skew` seconds ahead.
double WaitAfter(Headers headers, double skew) {
  headers.emplace_back("date", "Tue, 01 Jan 2030 12:00:00 GMT");
  const RateHeaders rate = ReadRateHeaders({.headers = headers});
  RateLimiter limiter(0);
  limiter.Finish(limiter.Send(At(0)), rate, At(0), WallClock::time_point(Seconds(kNoon + skew)));
  limiter.WaitAsTold(rate, At(0));
  return std::max(SecondsAt(limiter.NextSend(At(0))), 0.0);
}

TEST(RateLimits, EverySpellingGivesTheSameWaitWhateverOurClockSays) {
  const Headers spellings[] = {
      {{"retry-after", "90"}},
      {{"retry-after", "Tue, 01 Jan 2030 12:01:30 GMT"}},
      {{"ratelimit-remaining", "0"}, {"ratelimit-reset", "90"}},
      {{"ratelimit-remaining", "0"}, {"ratelimit-reset", "1893499290"}},
      {{"x-ratelimit-remaining", "0.0"}, {"x-ratelimit-reset", "1893499290000"}},
      {{"x-ratelimit-remaining", "0"}, {"x-ratelimit-reset", "2030-01-01T12:01:30.000000Z"}},
      {{"x-ratelimit-remaining", "0"}, {"x-ratelimit-reset", "2030-01-01T14:01:30+02:00"}},
      {{"x-rate-limit-remaining", "0"}, {"x-rate-limit-reset", "1893499290"}},
      {{"x-ratelimit-remaining", "0"}, {"x-ratelimit-reset-after", "90.0"}},
      {{"ratelimit", "limit=10, remaining=0, reset=90"}},
      {{"ratelimit", R"("day";r=70;t=9000, "minute";r=0;t=90)"}}};
  for (const Headers& headers : spellings) {
    for (const double skew : {0, -7200, 7200}) {
      EXPECT_NEAR(WaitAfter(headers, skew), 90, 0.001) << headers.back().second;
    }
  }
}

TEST(RateLimits, AbsurdWaitsAreClamped) {
  EXPECT_EQ(WaitAfter({{"retry-after", "1e300"}}, 0), 24 * 3600);
  for (const char* value : {"-5", "nan", "soon", "", "Mon, 01 Jan 2001 00:00:00 GMT"}) {
    EXPECT_EQ(WaitAfter({{"retry-after", value}}, 0), 0) << value;
  }
}

TEST(RateLimits, WhatWasLeftOfAnEarlierWindowIsNotCarriedOver) {
  RateLimiter limiter(0);
  const RateHeaders rate = {.limit = 5, .remaining = 4, .reset = {{1, false}}};
  limiter.Finish(limiter.Send(At(0)), rate, At(0), {});
  while (limiter.in_flight() < 20 && limiter.NextSend(At(2)) <= At(2)) limiter.Send(At(2));
  EXPECT_EQ(limiter.in_flight(), 5);
}

struct Scenario {
  const char* name;
  double own_rate;
  enum { kSilent, kEpoch, kDelay } headers;
  double window_seconds = 1;
};

class Allowance : public testing::TestWithParam<Scenario> {};

// On a made-up clock: a server that allows 50 requests a second in fixed windows, whose clock is an
// hour out, and whose requests and replies each take 40 to 60 ms, so that they pass each other.
TEST_P(Allowance, IsUsedAndNeverExceeded) {
  const Scenario& scenario = GetParam();
  constexpr double kSeconds = 120;
  const double limit = 50 * scenario.window_seconds;
  RateLimiter limiter(scenario.own_rate);
  Random random(5);
  std::multimap<double, RateLimiter::Ticket> requests;
  std::multimap<double, std::pair<RateLimiter::Ticket, RateHeaders>> replies;
  std::map<double, double> used;
  double served = 0;
  for (int millisecond = 0; millisecond < kSeconds * 1000; ++millisecond) {
    const double now = millisecond / 1000.0;
    while (!requests.empty() && requests.begin()->first <= now) {
      const double server_time = kNoon + 3600.37 + now;
      const double end =
          (std::floor(server_time / scenario.window_seconds) + 1) * scenario.window_seconds;
      ASSERT_LE(++used[end], limit) << "refused at " << now;
      ++served;
      RateHeaders headers;
      if (scenario.headers != Scenario::kSilent) {
        headers = {.limit = limit,
                   .remaining = limit - used[end],
                   .reset = {{end, true}},
                   .date = std::floor(server_time)};
      }
      if (scenario.headers == Scenario::kDelay)
        headers.reset = {std::ceil(end - server_time), false};
      replies.insert({now + 0.04 + 0.02 * random.Unit(),
                      {requests.extract(requests.begin()).mapped(), headers}});
    }
    while (!replies.empty() && replies.begin()->first <= now) {
      const auto [ticket, headers] = replies.extract(replies.begin()).mapped();
      limiter.Finish(ticket, headers, At(now), WallClock::time_point(Seconds(kNoon + now)));
    }
    while (limiter.in_flight() < 16 && limiter.NextSend(At(now)) <= At(now)) {
      requests.emplace(now + 0.04 + 0.02 * random.Unit(), limiter.Send(At(now)));
    }
  }
  EXPECT_GE(served, 0.95 * 50 * kSeconds);
}

INSTANTIATE_TEST_SUITE_P(Each, Allowance,
                         testing::Values(Scenario{"OurLimit", 50, Scenario::kSilent},
                                         Scenario{"Epoch", 0, Scenario::kEpoch},
                                         Scenario{"Delay", 0, Scenario::kDelay},
                                         Scenario{"BothEpoch", 50, Scenario::kEpoch},
                                         Scenario{"BothDelay", 50, Scenario::kDelay},
                                         Scenario{"OursTooHigh", 70, Scenario::kEpoch},
                                         Scenario{"LongEpoch", 0, Scenario::kEpoch, 10},
                                         Scenario{"LongDelay", 0, Scenario::kDelay, 10}),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace cliqued::fetch
