#include "fetch/plugin_host.h"

#include <algorithm>
#include <cmath>
#include <forward_list>
#include <memory>

#include "cliqued/base/error.h"
#include "cliqued/graph/account.h"
#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMaxCategoryBytes = 1024;
constexpr std::size_t kMaxCursorBytes = 64 << 10;
constexpr std::size_t kMostNameBytes = 1024;
constexpr std::size_t kMostMessageBytes = 1 << 20;
constexpr std::size_t kSecretsKept = 8;
constexpr std::size_t kLeastSecretBytes = 4;  // Masking "1" would garble every message.
constexpr std::size_t kMostOfBatch = 1000;

std::string_view View(cliqued_text text) {
  return text.data == nullptr ? "" : std::string_view(text.data, text.size);
}

cliqued_text Text(std::string_view text) { return {text.empty() ? "" : text.data(), text.size()}; }

}  // namespace

// One call's state, behind the table of functions that the plugin sees.
struct PluginHost::Call : cliqued_call {
  Call(PluginHost& owner, int task_kind, std::string_view account_id, std::string_view position,
       const std::vector<Question>& questions = {})
      : cliqued_call{}, host(owner) {
    struct_size = sizeof(cliqued_call);
    task = task_kind;
    account = Text(account_id);
    cursor = Text(position);
    body = url = Text("");
    OfferInputs();
    OfferRequest();
    OfferPage();
    OfferService();
    OfferBatches();
    OfferFrame();
    for (const Question& one : questions) {
      members.push_back(std::make_unique<Call>(host, one.task, one.account, one.cursor));
    }
  }

  static Call& Of(cliqued_call* call) { return *static_cast<Call*>(call); }

  void OfferInputs() {
    setting = [](cliqued_call* call, const char* name) {
      const auto& settings = Of(call).host.settings_;
      const auto found = settings.find(name);
      return found == settings.end() ? Text("") : Text(found->second);
    };
    header = [](cliqued_call* call, const char* name) {
      return Text(Of(call).reply ? Of(call).reply->Header(Lower(name)) : "");
    };
    next_link = [](cliqued_call* call) {
      return Text(Of(call).reply ? Of(call).Resolve(NextLink(*Of(call).reply)) : "");
    };
    resolve_link = [](cliqued_call* call, cliqued_text link) {
      return Text(Of(call).reply ? Of(call).Resolve(View(link)) : "");
    };
  }

  void OfferService() {
    add_allowance = [](cliqued_call* call, const char* route, std::uint64_t requests,
                       double seconds) {
      if (!(seconds > 0 && seconds < 1e9)) return;
      Of(call).host.allowances_[Shown(route)] = {
          .limit = requests, .remaining = requests, .window_seconds = seconds};
    };
    set_reset_margin = [](cliqued_call* call, double seconds) {
      if (seconds >= 0) Of(call).host.reset_margin_seconds_ = std::min(seconds, 3600.0);
    };
    set_session = [](cliqued_call* call, cliqued_text session) {
      Of(call).host.session_.Save(View(session));
    };
  }

  void OfferBatches() {
    offer_batches = [](cliqued_call* call, std::size_t most) {
      Of(call).host.most_of_batch_ = std::min(most, kMostOfBatch);
    };
    offer_check = [](cliqued_call* call, std::int32_t check) {
      Of(call).host.checks_.insert(check);
    };
    join_batch = [](cliqued_call* call, cliqued_text group) {
      Of(call).answer.group = View(group);
    };
    member = [](cliqued_call* call, std::size_t index) -> cliqued_call* {
      return index < Of(call).members.size() ? Of(call).members[index].get() : nullptr;
    };
    set_verdict = [](cliqued_call* call, std::int32_t verdict) {
      Of(call).answer.verdict = verdict;
    };
  }

  void OfferFrame() {
    offer_frame = [](cliqued_call* call, std::int32_t kind) {
      if (kind == CLIQUED_FRAME_STARTS) Of(call).host.frame_ = FrameKind::kStarts;
      if (kind == CLIQUED_FRAME_ACCOUNTS) Of(call).host.frame_ = FrameKind::kAccounts;
    };
    set_id_range = [](cliqued_call* call, std::uint64_t first, std::uint64_t last) {
      if (first > last || !IsNumericKey(last)) Of(call).flaw = "the range of ids is not valid";
      Of(call).answer.id_range = {first, last};
    };
    add_frame_part = [](cliqued_call* call, cliqued_text name, std::uint64_t requests) {
      if (name.size == 0 || name.size > kMaxIdBytes) return;
      Of(call).answer.frame_parts.emplace_back(View(name), requests);
    };
  }

  void OfferRequest() {
    set_route = [](cliqued_call* call, const char* route) {
      Of(call).answer.request.route = Shown(route);
    };
    set_url = [](cliqued_call* call, cliqued_text text) {
      Of(call).answer.request.url = View(text);
    };
    set_body = [](cliqued_call* call, cliqued_text text) {
      Of(call).answer.request.body = View(text);
    };
    add_header = [](cliqued_call* call, const char* name, cliqued_text value) {
      Of(call).AddHeader(Of(call).answer.request.headers, name, View(value));
    };
    add_secret_header = [](cliqued_call* call, const char* name, cliqued_text value) {
      Of(call).AddHeader(Of(call).answer.request.secret_headers, name, View(value));
      Of(call).host.RememberSecret(View(value).substr(View(value).rfind(' ') + 1));
    };
  }

  void OfferPage() {
    add_id = [](cliqued_call* call, cliqued_text id, cliqued_text hint) {
      Of(call).AddId(View(id), View(hint));
    };
    set_cursor = [](cliqued_call* call, cliqued_text text) {
      if (text.size > kMaxCursorBytes) Of(call).flaw = "a cursor is longer than 64 KiB";
      Of(call).answer.page.cursor = View(text);
    };
    set_attribute = [](cliqued_call* call, cliqued_text text) {
      if (text.size > kMaxCategoryBytes) Of(call).flaw = "a category is longer than 1,024 bytes";
      Of(call).answer.page.attribute = View(text);
    };
    add_attribute = [](cliqued_call* call, const char* name, cliqued_text text) {
      Of(call).AddAttribute(name, View(text));
    };
    set_other_id = [](cliqued_call* call, cliqued_text id) {
      if (id.size <= kMaxIdBytes) Of(call).answer.other_id = View(id);
    };
    set_name = [](cliqued_call* call, cliqued_text text) {
      if (Of(call).host.settings_.contains("names")) {
        Of(call).answer.page.name = View(text).substr(0, kMostNameBytes);
      }
    };
    set_min_length = [](cliqued_call* call, std::uint64_t entries) {
      Of(call).answer.page.min_length = std::max(Of(call).answer.page.min_length, entries);
    };
    set_stated_length = [](cliqued_call* call, std::uint64_t entries) {
      Of(call).answer.page.stated_length = entries;
    };
    add_skipped = [](cliqued_call* call, std::uint64_t entries) {
      Of(call).answer.page.skipped += entries;
    };
    set_wait = [](cliqued_call* call, double seconds) {
      if (seconds > 0 && std::isfinite(seconds)) Of(call).answer.wait_seconds = seconds;
    };
    set_message = [](cliqued_call* call, cliqued_text text) {
      Of(call).answer.message = View(text).substr(0, kMostMessageBytes);
    };
  }

  std::string_view Resolve(std::string_view link) {
    if (link.empty()) return {};
    // A link back to the service needs no change, whoever gave it.
    std::string next = ResolveUrl(*asked_url, link);
    if (OriginOf(next) != host.home_) next = NextPageUrl(*asked_url, link);
    if (next.empty()) flaw = "the link to the next page is not a URL";
    return links.emplace_front(std::move(next));
  }

  void AddHeader(std::vector<std::string>& lines, const char* name, std::string_view value) {
    std::string line = std::string(name) + ": " + std::string(value);
    if (line.find_first_of(std::string_view("\r\n\0", 3)) == std::string::npos) {
      lines.push_back(std::move(line));
    } else {
      flaw = std::string("the header ") + name + " would hold a line break";
    }
  }

  void AddId(std::string_view id, std::string_view hint) {
    if (id.empty() || id.size() > kMaxIdBytes) {
      flaw = "an id is empty or longer than 2,048 bytes";
      return;
    }
    if (task != CLIQUED_TASK_RESOLVE && host.excluded_ && host.excluded_(id)) {
      ++answer.page.skipped;
      return;
    }
    // One more than the limit shows that the list is past it.
    if (answer.page.ids.size() > host.most_ids()) return;
    if (!hint.empty() && hint.size() <= kMaxCategoryBytes) {
      answer.hints.emplace_back(answer.page.ids.size(), hint);
    }
    answer.page.ids.emplace_back(id);
  }

  // A value too long to be a category is free text, which is not kept.
  void AddAttribute(const char* name, std::string_view category) {
    if (category.size() > kMaxCategoryBytes) return;
    const auto chosen = host.settings_.find("attribute");
    if (chosen != host.settings_.end() && chosen->second == name) answer.page.attribute = category;
    if (!category.empty()) answer.page.attributes.emplace_back(name, category);
  }

  Answer Finish(int verdict) {
    answer.verdict = verdict;
    if (verdict < CLIQUED_DONE || verdict > CLIQUED_NO_PAGE) {
      answer.verdict = CLIQUED_FATAL;
      answer.message = "the plugin gave a verdict that this cliqued does not know";
    } else if (!flaw.empty() && (verdict == CLIQUED_DONE || verdict == CLIQUED_CONTINUE)) {
      answer.verdict = CLIQUED_RETRY;
      answer.message = flaw;
    }
    if (!answer.message.empty()) answer.message = host.FitToShow(std::move(answer.message));
    for (const auto& one : members) answer.members.push_back(one->Finish(one->answer.verdict));
    return std::move(answer);
  }

  PluginHost& host;
  const Reply* reply = nullptr;
  const std::string* asked_url = nullptr;
  std::forward_list<std::string> links;
  std::vector<std::unique_ptr<Call>> members;
  std::string flaw;  // Why what the plugin gave cannot be used.
  Answer answer;
};

PluginHost::PluginHost(const FetchOptions& options)
    : library_(options.plugin),
      session_(options),
      limits_(library_.LimitsOf(options)),
      headers_(options.headers),
      excluded_(options.excluded),
      settings_(options.plugin_settings) {
  for (const auto& [name, value] : options.plugin_settings) {
    for (std::size_t dot = 0; (dot = name.find('.', dot + 1)) != std::string::npos;) {
      settings_[name.substr(0, dot + 1)] += name.substr(dot + 1) + '\n';
    }
  }
  settings_["token"] = options.token;
  settings_["max_neighbors"] = std::to_string(limits_.max_neighbors);
  settings_["session"] = session_.Load();
  if (!options.names_file.empty()) settings_["names"] = "true";
  secrets_.push_back(options.token);
  for (const auto& [name, value] : headers_) {
    if (value.size() >= kLeastSecretBytes) secrets_.push_back(value.substr(value.rfind(' ') + 1));
  }
  own_secrets_ = secrets_.size();
  Call call(*this, CLIQUED_TASK_LIST, "", "");
  instance_ = library_->open(&call);
  const Answer answer = call.Finish(CLIQUED_DONE);
  if (instance_ == nullptr) {
    throw InputError(answer.message.empty() ? "source.plugin: it refused its settings"
                                            : answer.message);
  }
  home_ = OriginOf(answer.request.url).value_or("");
  if (home_.empty()) {
    library_->close(instance_);
    throw InputError(
        "source.url must be a valid URL that starts with http:// or https://, with no user name "
        "or password in it");
  }
}

PluginHost::~PluginHost() { library_->close(instance_); }

Answer PluginHost::Describe(int task, const std::string& account, const std::string& cursor,
                            const std::vector<Question>& members) {
  Call call(*this, task, account, cursor, members);
  const int verdict = library_->request(instance_, &call);
  for (const auto& [name, value] : headers_) {
    std::vector<std::string>& plain = call.answer.request.headers;
    std::erase_if(plain, [start = Lower(name) + ':'](const std::string& line) {
      return Lower(line).starts_with(start);
    });
    call.AddHeader(call.answer.request.secret_headers, name.c_str(), value);
  }
  return call.Finish(verdict);
}

Answer PluginHost::Read(int task, const std::string& account, const std::string& cursor,
                        const std::string& url, const Reply& reply,
                        const std::vector<Question>& members) {
  Call call(*this, task, account, cursor, members);
  call.status = reply.status;
  call.body = {reply.body.c_str(), reply.body.size()};
  call.reply = &reply;
  call.asked_url = &url;
  call.url = Text(url);
  return call.Finish(library_->read(instance_, &call));
}

void PluginHost::RememberSecret(std::string_view secret) {
  if (std::ranges::find(secrets_, secret) != secrets_.end()) return;
  if (secrets_.size() == own_secrets_ + kSecretsKept) {
    secrets_.erase(secrets_.end() - kSecretsKept);
  }
  secrets_.emplace_back(secret);
}

// Servers quote the token that they refuse.
std::string PluginHost::FitToShow(std::string message) const {
  constexpr std::string_view kMask = "[secret]";
  for (const std::string& secret : secrets_) {
    if (secret.empty()) continue;
    std::string masked;
    std::size_t from = 0;
    for (std::size_t at = 0; (at = message.find(secret, from)) != std::string::npos;) {
      masked.append(message, from, at - from).append(kMask);
      from = at + secret.size();
    }
    message = masked.append(message, from);
  }
  return Shown(message);
}

}  // namespace cliqued::fetch
