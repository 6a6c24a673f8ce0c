#pragma once

#include <cstdint>
#include <exception>
#include <initializer_list>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/plugin.h"
#include "kit/json.h"

namespace cliqued::kit {

// A cliqued_call in C++ types.
class Call {
 public:
  explicit Call(cliqued_call* call) : call_(call) {}

  int task() const { return call_->task; }
  int status() const { return call_->status; }
  bool ok() const { return status() == 200; }
  std::string_view account() const { return View(call_->account); }
  std::string_view cursor() const { return View(call_->cursor); }
  std::string_view body() const { return View(call_->body); }
  std::string_view url() const { return View(call_->url); }
  std::string Setting(const char* name) const {
    return std::string(View(call_->setting(call_, name)));
  }
  std::string_view Header(const char* name) const { return View(call_->header(call_, name)); }
  std::string_view NextLink() const { return View(call_->next_link(call_)); }
  std::string_view ResolveLink(std::string_view link) const {
    return View(call_->resolve_link(call_, Text(link)));
  }

  void SetUrl(std::string_view url) { call_->set_url(call_, Text(url)); }
  void AddHeader(const char* name, std::string_view value) {
    call_->add_header(call_, name, Text(value));
  }
  void AddSecretHeader(const char* name, std::string_view value) {
    call_->add_secret_header(call_, name, Text(value));
  }
  void SetBody(std::string_view body) { call_->set_body(call_, Text(body)); }
  void AddId(std::string_view id, std::string_view hint = {}) {
    call_->add_id(call_, Text(id), Text(hint));
  }
  void SetMinLength(std::uint64_t entries) { call_->set_min_length(call_, entries); }
  void SetAttribute(std::string_view category) { call_->set_attribute(call_, Text(category)); }
  void AddAttribute(const char* name, std::string_view category) {
    call_->add_attribute(call_, name, Text(category));
  }
  // The attributes year and month, from an ISO 8601 date.
  void AddDateJoined(std::string_view date);
  // The attribute followers, which is the count's power of ten.
  void AddFollowers(std::string_view count);
  void SetOtherId(std::string_view id) { call_->set_other_id(call_, Text(id)); }
  void SetName(std::string_view name) { call_->set_name(call_, Text(name)); }
  void SetWait(double seconds) { call_->set_wait(call_, seconds); }
  void SetStatedLength(std::uint64_t entries) { call_->set_stated_length(call_, entries); }
  // Also gives its LeastLength.
  void StateLength(std::uint64_t entries);
  void AddSkipped(std::uint64_t entries) { call_->add_skipped(call_, entries); }
  void SetRoute(const char* route) { call_->set_route(call_, route); }
  void AddAllowance(const char* route, std::uint64_t requests, double seconds) {
    call_->add_allowance(call_, route, requests, seconds);
  }
  void SetResetMargin(double seconds) { call_->set_reset_margin(call_, seconds); }
  void SetSession(std::string_view session) { call_->set_session(call_, Text(session)); }
  void OfferBatches(std::size_t most) { call_->offer_batches(call_, most); }
  void OfferCheck(int task) { call_->offer_check(call_, task); }
  void OfferFrame(int kind) { call_->offer_frame(call_, kind); }
  void SetIdRange(std::uint64_t first, std::uint64_t last) {
    call_->set_id_range(call_, first, last);
  }
  void AddFramePart(std::string_view name, std::uint64_t requests) {
    call_->add_frame_part(call_, Text(name), requests);
  }
  void JoinBatch(std::string_view group) { call_->join_batch(call_, Text(group)); }
  void SetVerdict(int verdict) { call_->set_verdict(call_, verdict); }
  void AnswerCheck(bool yes) {
    if (yes) AddId(account());
    SetVerdict(CLIQUED_DONE);
  }
  std::vector<Call> Members() const;

  // These return the verdict to give.
  int Get(std::string_view url, std::string_view bearer_token = {});
  int ContinueAt(std::string_view cursor);
  int Because(int verdict, std::string_view message);
  // The message is the status, with the server's `explanation` if there is one.
  int ForStatus(int verdict, std::string_view explanation = {});

 private:
  static std::string_view View(cliqued_text text) { return {text.data, text.size}; }
  static cliqued_text Text(std::string_view text) { return {text.data(), text.size()}; }

  cliqued_call* call_;
};

// Makes a plugin of a class with a constructor, Request and Read, which each take a Call&.
// What they throw is fatal, except for BadReply.
template <typename Plugin>
const cliqued_plugin* Export() {
  static constexpr auto kGuard = [](cliqued_call* raw, auto work) -> std::int32_t {
    Call call(raw);
    try {
      if (!CLIQUED_HAS(raw, cliqued_call, set_other_id)) {
        throw std::runtime_error("source.plugin: it comes from a later release of cliqued");
      }
      if (call.task() > CLIQUED_TASK_FRAME) throw std::runtime_error("unknown task");
      return work(call);
    } catch (const BadReply& error) {
      return call.Because(CLIQUED_RETRY, error.what());
    } catch (const std::exception& error) {
      return call.Because(CLIQUED_FATAL, error.what());
    }
  };
  static constexpr cliqued_plugin kTable = {
      .struct_size = sizeof(cliqued_plugin),
      .open = [](cliqued_call* raw) -> void* {
        Plugin* plugin = nullptr;
        kGuard(raw, [&](Call& call) {
          plugin = new Plugin(call);
          return CLIQUED_DONE;
        });
        return plugin;
      },
      .close = [](void* plugin) { delete static_cast<Plugin*>(plugin); },
      .request =
          [](void* plugin, cliqued_call* raw) {
            return kGuard(raw, [=](Call& c) { return static_cast<Plugin*>(plugin)->Request(c); });
          },
      .read =
          [](void* plugin, cliqued_call* raw) {
            return kGuard(raw, [=](Call& c) { return static_cast<Plugin*>(plugin)->Read(c); });
          }};
  return &kTable;
}

// source.url without a final slash, or else `fallback`. A bare host name gets https://.
std::string BaseUrl(const Call& call, std::string_view fallback);

// The names in source.attribute. Throws unless each is among those `offered`.
std::set<std::string> AttributesAskedFor(const Call& call,
                                         std::initializer_list<std::string_view> offered);

std::vector<std::string> Lines(std::string_view text);
std::string PercentEncode(std::string_view text);
std::string Lower(std::string_view text);

// What a user typed, without the spaces and invisible marks that pasting brings along.
std::string Tidy(std::string_view typed);

// Lower case letters, digits and the marks of a name, with or without a port.
bool IsHostName(std::string_view host);
std::string HostOf(std::string_view url);

// The text from just after `marker` to the next of "/?#". Empty if the marker is not there.
std::string SegmentAfter(std::string_view url, std::string_view marker);

// Cursors and hints of several fields. Split gives `count` of them, empty where they run out.
std::string Join(std::initializer_list<std::string_view> fields);
std::vector<std::string> Split(std::string_view joined, std::size_t count);

// A stated count also holds blocked and deleted accounts, which may be a large part of an old list.
// So it leaves an account out by itself only if it is over twice the cap.
constexpr std::uint64_t LeastLength(std::uint64_t stated) { return stated / 2; }

// 0 unless the text starts with digits.
std::uint64_t Count(std::string_view text);

}  // namespace cliqued::kit
