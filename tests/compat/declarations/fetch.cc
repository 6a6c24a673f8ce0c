// Uses every declaration that release 0.1.0 gave with cliqued::fetch. No line may change.

#include <cliqued/fetch/fetcher.h>
#include <cliqued/fetch/options.h>
#include <cliqued/plugin.h>

#include "uses.h"

namespace cliqued::released {
namespace {

struct OwnFetchJournal : FetchJournal {
  std::map<std::string, std::string> LoadNotes() override { return {}; }
  void PutNote(std::string_view, std::string_view) override {}
  void EraseNote(std::string_view) override {}
  std::uint64_t LoadRequests() override { return 0; }
  void SaveRequests(std::uint64_t) override {}
};

[[gnu::constructor]] void UseDeclarations() {
  Implements<OwnFetchJournal, FetchJournal>();

  // fetch/fetcher.h
  Method<FetchJournal, std::map<std::string, std::string>()>(&FetchJournal::LoadNotes);
  Method<FetchJournal, void(std::string_view, std::string_view)>(&FetchJournal::PutNote);
  Method<FetchJournal, void(std::string_view)>(&FetchJournal::EraseNote);
  Method<FetchJournal, std::uint64_t()>(&FetchJournal::LoadRequests);
  Method<FetchJournal, void(std::uint64_t)>(&FetchJournal::SaveRequests);
  Fields<FetchCallbacks, std::function<void(std::shared_ptr<NeighborList>)>,
         std::function<void(const std::string&)>, std::function<void()>>(
      &FetchCallbacks::on_list, &FetchCallbacks::on_fatal, &FetchCallbacks::on_budget_spent);
  Fields<FetchStatus, std::uint64_t, std::uint64_t, std::uint64_t, std::size_t, std::size_t,
         std::optional<FetchStatus::Wait>, std::optional<FetchStatus::Allowance>>(
      &FetchStatus::requests, &FetchStatus::retries, &FetchStatus::rate_limited,
      &FetchStatus::in_flight, &FetchStatus::queued, &FetchStatus::wait, &FetchStatus::allowance);
  Fields<FetchStatus::Wait, FetchStatus::Wait::Kind, std::string,
         std::chrono::system_clock::time_point>(&FetchStatus::Wait::kind, &FetchStatus::Wait::cause,
                                                &FetchStatus::Wait::until);
  static_assert(Numbered<int>({FetchStatus::Wait::Kind::kRateLimit,
                               FetchStatus::Wait::Kind::kOutage, FetchStatus::Wait::Kind::kRetry}));
  Fields<FetchStatus::Allowance, std::optional<std::uint64_t>, std::uint64_t,
         std::chrono::system_clock::time_point>(&FetchStatus::Allowance::limit,
                                                &FetchStatus::Allowance::remaining,
                                                &FetchStatus::Allowance::reset);
  Constructor<Fetcher, FetchOptions, Categories&, FetchJournal*, FetchCallbacks>();
  Method<Fetcher, std::string(std::string_view)>(&Fetcher::Resolve);
  Method<Fetcher, void(std::string)>(&Fetcher::Fetch);
  Method<Fetcher, void()>(&Fetcher::Pause);
  Method<Fetcher, void()>(&Fetcher::Resume);
  Method<Fetcher, void()>(&Fetcher::Stop);
  Method<Fetcher, FetchStatus() const>(&Fetcher::Status);

  // fetch/options.h
  Fields<FetchOptions, std::string, std::map<std::string, std::string>, std::string, std::string,
         std::string, std::size_t, double, std::uint64_t, std::size_t, std::size_t, double, double,
         int, bool>(&FetchOptions::plugin, &FetchOptions::plugin_settings, &FetchOptions::token,
                    &FetchOptions::user_agent, &FetchOptions::names_file,
                    &FetchOptions::connections, &FetchOptions::requests_per_second,
                    &FetchOptions::max_requests, &FetchOptions::max_neighbors,
                    &FetchOptions::max_reply_bytes, &FetchOptions::timeout_seconds,
                    &FetchOptions::retry_delay_seconds, &FetchOptions::max_tries,
                    &FetchOptions::allow_private_addresses);

  // plugin.h
  Fields<cliqued_text, const char*, size_t>(&cliqued_text::data, &cliqued_text::size);
  Fields<cliqued_call, size_t, int32_t, int32_t, cliqued_text, cliqued_text, cliqued_text,
         cliqued_text (*)(cliqued_call*, const char*), void (*)(cliqued_call*, cliqued_text),
         void (*)(cliqued_call*, cliqued_text), void (*)(cliqued_call*, const char*, cliqued_text),
         void (*)(cliqued_call*, const char*, cliqued_text), void (*)(cliqued_call*, cliqued_text),
         cliqued_text (*)(cliqued_call*, const char*), cliqued_text (*)(cliqued_call*),
         void (*)(cliqued_call*, cliqued_text), void (*)(cliqued_call*, double),
         void (*)(cliqued_call*, cliqued_text, cliqued_text), void (*)(cliqued_call*, uint64_t),
         void (*)(cliqued_call*, cliqued_text), void (*)(cliqued_call*, cliqued_text)>(
      &cliqued_call::struct_size, &cliqued_call::task, &cliqued_call::status,
      &cliqued_call::account, &cliqued_call::cursor, &cliqued_call::body, &cliqued_call::setting,
      &cliqued_call::set_message, &cliqued_call::set_url, &cliqued_call::add_header,
      &cliqued_call::add_secret_header, &cliqued_call::set_body, &cliqued_call::header,
      &cliqued_call::next_link, &cliqued_call::set_cursor, &cliqued_call::set_wait,
      &cliqued_call::add_id, &cliqued_call::set_min_length, &cliqued_call::set_attribute,
      &cliqued_call::set_name);
  Fields<cliqued_plugin, size_t, void* (*)(cliqued_call*), void (*)(void*),
         int32_t (*)(void*, cliqued_call*), int32_t (*)(void*, cliqued_call*)>(
      &cliqued_plugin::struct_size, &cliqued_plugin::open, &cliqued_plugin::close,
      &cliqued_plugin::request, &cliqued_plugin::read);
  static_assert(std::is_same_v<decltype(cliqued_plugin_v1), const cliqued_plugin*()>);
  static_assert(CLIQUED_TASK_LIST == 0 && CLIQUED_TASK_RESOLVE == 1 && CLIQUED_TASK_SIGN_IN == 2);
  static_assert(CLIQUED_DONE == 0 && CLIQUED_CONTINUE == 1 && CLIQUED_HIDDEN == 2 &&
                CLIQUED_GONE == 3);
  static_assert(CLIQUED_RETRY == 4 && CLIQUED_WAIT == 5 && CLIQUED_SIGN_IN == 6 &&
                CLIQUED_FATAL == 7);
  Links([] { return CLIQUED_HAS(Any<cliqued_call*>(), cliqued_call, set_name); });
}

}  // namespace
}  // namespace cliqued::released
